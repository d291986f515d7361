import { expect, test } from "vitest";
import { apple2eTarget } from "../../../../rom/kernel/apple2e/target.ts";
import { bootApple2e, buildSource, showing } from "../../../support/run-program.ts";

const source = `${showing}
let count = 0x1233;
export function main(): void {
  const all = new Uint8Array(30000);
  fillBytes(all, 0, all.length, 2);
  show(++count);
  showLong(BigInt(count) * 0x100n);
  readKey(false);
  show(++count);
  readKey(false);
}`;

test.each([false, true])("Control-Reset starts again from a used heap; checked: %s", (checked) => {
  const apple = bootApple2e(buildSource(source, checked, apple2eTarget)).settle();
  expect(apple.type(" ").settle().screen()).toBe("1234 0012 3400 1235");
  apple.machine.reset();
  expect(apple.runFor(1).settle().screen()).toBe("1234 0012 3400");
});
