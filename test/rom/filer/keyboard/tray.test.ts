// New cards wait in the tray, and nobody should be able to tell.
import { describe, expect, test } from "vitest";
import { builds, Filer } from "../../../support/filer.ts";
import { databaseOn, shownBy } from "../storage/disks.ts";

const table = "CREATE TABLE p\nFIELD p Name\nFIELD p Town carry\nINDEX p ON Name";
const diskOf = (filer: Filer) => filer.machine.drives[1].disk!;
const isWaiting = (filer: Filer) => databaseOn(diskOf(filer))[48] === 1;

describe.each(builds)("the tray on the $title", (build) => {
  test("holds saved cards through a power cut, and serves carry and the page keys", () => {
    const filer = new Filer(build, table).keys("{Ctrl-A}", "Moss\tYork{Ctrl-S}", "Abel{Ctrl-S}");
    expect([filer.message, isWaiting(filer)]).toEqual(["Record 2 is saved.", true]);
    expect(shownBy(diskOf(filer), "COUNT p WITH Town = 'York'")).toEqual(["2"]);
    expect(filer.restart().rows).toEqual(["Abel York", "Moss York"]);
    filer.keys("{Ctrl-A}", "Aaron{Ctrl-S}", "{PageUp}");
    expect([filer.status, isWaiting(filer)]).toEqual([expect.stringContaining("1 of 3"), false]);
    filer.keys("\\e", "{Ctrl-A}");
    for (let card = 0; card < 8; card++) filer.keys(`N${card}{Ctrl-S}`);
    expect(filer.keys("\\e").rows).toHaveLength(11);
  });

  test("is spoken of on a protected disk, and filed once that can be written", () => {
    const filer = new Filer(build, table).keys("{Ctrl-A}", "Moss\tYork{Ctrl-S}");
    diskOf(filer).writeProtected = true;
    expect(filer.restart().screen()).toContain("The newest records are not filed yet.");
    diskOf(filer).writeProtected = false;
    expect(filer.restart().rows).toEqual(["Moss York"]);
  });
});
