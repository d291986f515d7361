// Fetching code stops the data disk, and costs a second or two. If this fails, `npm run order`.
import { expect, test } from "vitest";
import { cases, prepare, time } from "../../../bench/filer/cases.ts";
import { shippedApple } from "../../../support/filer.ts";

test.for(cases.filter(({ name }) => /Find|Save|Echo|Page|Count|Sort/.test(name)))(
  "the Apple's program disk stays still: $name",
  (work) => {
    const filer = prepare(shippedApple, work, 0);
    let hasTurned = false;
    time(filer, { ...work, goal: 20 }, 0, (seconds) => {
      if (filer.runFor(seconds).machine.drives[0].lightOn) hasTurned = true;
      return filer;
    });
    expect(hasTurned).toBe(false);
  },
);
