import { expect, test } from "vitest";
import { apple2eTarget } from "../../../../rom/kernel/apple2e/target.ts";
import { randomProgram } from "../../../support/random-program/program.ts";
import { kernelMachines, runBothWays, showing } from "../../../support/run-program.ts";

/** So many empty pages come first that all the program's own must be packed. */
const target = {
  ...apple2eTarget,
  shortcuts: () => ({ ...apple2eTarget.shortcuts(), pages: 125 }),
};
const build = { title: "", checked: false, machine: { ...kernelMachines[0], target } };

test("packed functions run as they do under Node", () => {
  const { actual, expected } = runBothWays(randomProgram(21, 12), build);
  expect(actual).toEqual(expected);
});

test("packed strings keep every byte, and copies of every length", () => {
  const letters = (count: number, step: number) =>
    Array.from({ length: count }, (_, at) => String.fromCharCode(1 + ((at * at * step) % 251)));
  const texts = [3, 4, 5, 9, 60, 129, 200].map((count, step) =>
    JSON.stringify(
      letters(count, step + 1)
        .join("")
        .repeat(2),
    ),
  );
  const source = `${showing}
    const texts = [${texts.join()}], bytes = new Uint8Array(1000);
    export function main(): void {
      for (const text of texts) {
        const sum = asSigned(crc16(bytes, 0, copyString(text, bytes, 0), 0));
        show(sum);
      }
    }`;
  const { actual, expected } = runBothWays(source, build);
  expect(actual).toEqual(expected);
});
