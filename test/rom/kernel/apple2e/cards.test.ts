import { expect, test } from "vitest";
import { blankDisk } from "../../../../disk-images/formats/images.ts";
import { DiskStatus } from "../../../../rom/kernel/primitives/devices.ts";
import { Monitor, monitorDisk, sumOf } from "./monitor.ts";

const { Done, NoDisk, Unreadable, WriteProtected, NewSession } = DiskStatus;

test("finds a card's two drives after the floppies, and reads and writes them", () => {
  const disk = blankDisk("32m", "big.po");
  const apple = new Monitor([disk]);
  expect(apple.do("drives").result).toBe(0x40);
  expect([apple.do("blocks", 2).result, apple.do("blocks", 3).result]).toEqual([0xffff, 0]);
  expect(apple.do("copy", 2, 8, 3).result).toBe(Done);
  expect(sumOf(disk, 10)).toBe(sumOf(monitorDisk(), 10));
  expect(apple.do("ahead", 2, 9)).toMatchObject({ result: Done, sum: sumOf(monitorDisk(), 9) });
  expect([apple.do("read", 3).result, apple.do("read", 4).result]).toEqual([NoDisk, NoDisk]);
  expect(apple.do("format", 2).result).toBe(Done);
});

test("refuses a protected card, a block past its end, and a session from before a wait", () => {
  const disk = blankDisk("800k", "small.po");
  const apple = new Monitor([disk]);
  expect(apple.do("read", 2, 1600).result).toBe(Unreadable);
  expect(apple.settle().do("write", 2, 5).result).toBe(NewSession);
  disk.writeProtected = true;
  expect([apple.do("copy", 2, 8).result, apple.do("format", 2).result]).toEqual([
    WriteProtected,
    WriteProtected,
  ]);
  expect(apple.do("blocks", 2).result).toBe(1600);
});

test.each(["800k", "32m"] as const)(
  "boots from a hard disk of %s, and still uses floppies",
  (size) => {
    const apple = new Monitor([], {}, monitorDisk(size));
    expect(apple.do("drives").result).toBe(0x42);
    apple.machine.drives[0].insert(monitorDisk());
    expect(apple.runFor(2.5).do("read", 0, 20).sum).toBe(sumOf(monitorDisk(), 20));
  },
);

test.each([1987, 2026])("reads the clock in %i", (year) => {
  const apple = new Monitor([], {
    clock: { year, month: 12, day: 29, hour: 23, minute: 47, second: 10 },
  });
  // The six requests must fall within one second.
  apple.runFor(Math.ceil(apple.seconds) - apple.seconds);
  const time = [0, 1, 2, 3, 4, 5].map((field) => apple.do("time", 0, field).result);
  expect(time).toEqual([year - 1900, 12, 29, 23, 47, 10 + Math.floor(apple.seconds)]);
});

test("does without a clock", () => {
  expect(new Monitor([]).do("time").result).toBe(0xffff);
});
