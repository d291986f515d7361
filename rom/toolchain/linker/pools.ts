// Chooses the constants and routines that get short instructions, by the bytes that saves.
import type { Cell, FunctionItem, Routine } from "../bytecode/items.ts";
import { shortFamilies } from "../bytecode/opcodes.ts";

export interface Pools {
  readonly constants: readonly Cell[];
  readonly routines: readonly Routine[];
}

const poolSize = 256;
/** A place in a pool costs this many bytes of the kernel's. */
const entryCost = 2;

/** `sizes` holds, for each candidate, the bytes that each of its uses would otherwise take. */
function choose<T>(sizes: Map<T, number[]>, oneByteForms: number): T[] {
  const best = (candidates: T[], size: number, count: number): T[] =>
    candidates
      .map((value) => ({
        value,
        saved: (sizes.get(value) ?? []).reduce((sum, use) => sum + use - size, 0),
      }))
      .filter(({ saved }) => saved > (size - 1) * entryCost)
      .sort((a, b) => b.saved - a.saved)
      .slice(0, count)
      .map(({ value }) => value);
  const first = best([...sizes.keys()], 1, oneByteForms);
  const rest = [...sizes.keys()].filter((value) => !first.includes(value));
  return [...first, ...best(rest, 2, poolSize - first.length)];
}

export function choosePools(functions: readonly FunctionItem[]): Pools {
  const constants = new Map<Cell, number[]>();
  const routines = new Map<Routine, number[]>();
  for (const { code, file } of functions) {
    const note = <T extends Cell>(sizes: Map<T, number[]>, value: T): void => {
      const near =
        typeof value === "number"
          ? value <= 0xff
          : (value.sort === "function" || value.sort === "string") && value.file === file;
      const uses = sizes.get(value) ?? [];
      uses.push(near ? 2 : 3);
      sizes.set(value, uses);
    };
    for (const instruction of code) {
      if (instruction.form === "call") note(routines, instruction.routine);
      if (instruction.form !== "push") continue;
      const { value } = instruction;
      if (typeof value !== "number" || value >= shortFamilies.small) note(constants, value);
    }
  }
  return {
    constants: choose(constants, shortFamilies.common),
    routines: choose(routines, shortFamilies.quick),
  };
}
