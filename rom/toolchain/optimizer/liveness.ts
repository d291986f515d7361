// Which variables hold a value that may yet be read. A set of them is the bits of a bigint.
import type { Instruction } from "../bytecode/items.ts";
import { type Code, waysThrough } from "./flow.ts";

export const none = -1;
const bits: bigint[] = [];

export function bitOf(variable: number): bigint {
  return variable === none ? 0n : (bits[variable] ??= 1n << BigInt(variable));
}

export function has(set: bigint, variable: number): boolean {
  return (set & bitOf(variable)) !== 0n;
}

export function readBy(instruction: Instruction): number {
  if (instruction.form !== "indexed") return none;
  if (instruction.name === "setOwn") return instruction.owner ?? 0;
  return instruction.name === "local" || instruction.name === "incrementLocal"
    ? instruction.index
    : none;
}

export function writtenBy(instruction: Instruction): number {
  if (instruction.form !== "indexed") return none;
  return instruction.name === "setLocal" || instruction.name === "incrementLocal"
    ? instruction.index
    : none;
}

export function renamed(instruction: Instruction, rename: (old: number) => number): Instruction {
  const variable = Math.max(readBy(instruction), writtenBy(instruction));
  if (instruction.form !== "indexed" || variable === none) return instruction;
  return instruction.name === "setOwn"
    ? { ...instruction, owner: rename(variable) }
    : { ...instruction, index: rename(variable) };
}

export function variableCount(code: Code, parameterCells: number): number {
  return code.reduce(
    (count, each) => Math.max(count, readBy(each) + 1, writtenBy(each) + 1),
    parameterCells,
  );
}

export interface Liveness {
  readonly atStart: bigint;
  /** By instruction. */
  readonly after: readonly bigint[];
}

export function livenessOf(code: Code): Liveness {
  const { next } = waysThrough(code);
  const before = new Array<bigint>(code.length + 1).fill(0n);
  const after = new Array<bigint>(code.length).fill(0n);
  const loops = next.some((ways, at) => ways?.some((to) => to <= at));
  for (let changed = true; changed; changed &&= loops) {
    changed = false;
    for (let at = code.length - 1; at >= 0; at--) {
      let live = 0n;
      for (const to of next[at] ?? []) live |= before[to];
      after[at] = live;
      const [read, written] = [readBy(code[at]), writtenBy(code[at])];
      if (written !== none) live &= ~bitOf(written);
      if (read !== none) live |= bitOf(read);
      changed ||= live !== before[at];
      before[at] = live;
    }
  }
  return { atStart: before[0], after };
}

/** By variable: those that cannot share its cell. */
export function clashesIn(code: Code, parameterCells: number): bigint[] {
  const { atStart, after } = livenessOf(code);
  const clashes = new Array<bigint>(variableCount(code, parameterCells)).fill(0n);
  for (let each = 0; each < parameterCells; each++) clashes[each] = atStart;
  code.forEach((each, at) => {
    const written = writtenBy(each);
    if (written !== none) clashes[written] |= after[at] & ~bitOf(copiedBy(code, at));
  });
  return clashes.map((own, variable) =>
    clashes.reduce((all, theirs, other) => (has(theirs, variable) ? all | bitOf(other) : all), own),
  );
}

/** The variable that this instruction stores in another. */
export function copiedBy(code: Code, at: number): number {
  const [load, store] = [code[Math.max(at - 1, 0)], code[at]];
  const isCopy =
    load.form === "indexed" &&
    load.name === "local" &&
    store.form === "indexed" &&
    store.name === "setLocal";
  return isCopy ? load.index : none;
}
