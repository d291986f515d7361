// Builds the filer for a machine.
import { readFileSync } from "node:fs";
import { apple2eTarget } from "../../rom/kernel/apple2e/target.ts";
import { pcwTarget } from "../../rom/kernel/pcw/target.ts";
import { buildProgram } from "../../rom/toolchain/build-program.ts";
import type { LinkedProgram } from "../../rom/toolchain/bytecode/program.ts";

export type MachineName = "apple2e" | "pcw";

export const orderFile = new URL("../../rom/filer/order.txt", import.meta.url);

/** Its paragraphs are groups, and each line the start of a path, or a module and some of its items. */
function readOrder(): string[][] {
  const namesIn = (line: string): string[] => {
    const [module, ...items] = line.split(" ");
    if (module === "#" || module === "") return [];
    return items.length === 0
      ? [`rom/filer/${module}`]
      : items.map((item) => `rom/filer/${module}.ts ${item}`);
  };
  const paragraphs = readFileSync(orderFile, "utf8").split(/\r?\n\r?\n/);
  return paragraphs.map((group) => group.split(/\r?\n/).flatMap(namesIn));
}

export function buildFiler(machine: MachineName, checked: boolean, inlines = true): LinkedProgram {
  const target = machine === "pcw" ? pcwTarget : apple2eTarget;
  // A PCW holds every page, and calls within a module are shorter for keeping it together.
  const [resident, ...early] = machine === "pcw" ? [] : readOrder();
  return buildProgram({
    entry: `rom/filer/main-${machine}.ts`,
    target,
    checked,
    resident,
    early,
    inlines,
  });
}
