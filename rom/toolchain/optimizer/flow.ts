// Where control goes in a function, and what each instruction does to the stack.
import { effectOf } from "../bytecode/effects.ts";
import type { Instruction, Label } from "../bytecode/items.ts";

export type Code = readonly Instruction[];

/** The name of an instruction that has one. */
export function nameOf(instruction: Instruction | undefined): string {
  return instruction && "name" in instruction ? instruction.name : "";
}

export function isReturn(instruction: Instruction | undefined): boolean {
  return nameOf(instruction) === "return" || nameOf(instruction) === "leave";
}

/** Whether control never goes on to the next instruction. */
export function isEnd(instruction: Instruction): boolean {
  if (instruction.form === "call")
    return instruction.routine.sort === "function" && instruction.routine.neverReturns === true;
  return isReturn(instruction) || ["jump", "throw"].includes(nameOf(instruction));
}

/** Whether control has one way in and one way out. */
export function isStraight(instruction: Instruction): boolean {
  return !("label" in instruction) && !isEnd(instruction) && nameOf(instruction) !== "endTry";
}

export function mayThrow(instruction: Instruction): boolean {
  if (instruction.form === "call") return instruction.routine.sort !== "primitive";
  return instruction.form.startsWith("call") || nameOf(instruction) === "throw";
}

export function placesOfLabels(code: Code): Map<Label, number> {
  const places = new Map<Label, number>();
  code.forEach((each, at) => each.form === "label" && places.set(each.label, at));
  return places;
}

export interface Ways {
  /** By instruction: those that may come next, or null if it is never reached. */
  readonly next: readonly (readonly number[] | null)[];
  readonly deepestStack: number;
}

interface Catcher {
  readonly at: number;
  readonly outer: Catcher | null;
}

export function waysThrough(code: Code): Ways {
  const places = placesOfLabels(code);
  const next = new Array<number[] | null>(code.length).fill(null);
  const depths = new Array<number>(code.length).fill(-Infinity);
  const waiting: [at: number, depth: number, catcher: Catcher | null][] = [[0, 0, null]];
  let deepestStack = 0;
  for (const [start, startDepth, startCatcher] of waiting) {
    let [depth, catcher] = [startDepth, startCatcher];
    // A call that is not known never to return leaves too few cells, so the deeper way counts.
    for (let at = start; at < code.length && depth > depths[at]; at++) {
      const each = code[at];
      const [takes, leaves] = effectOf(each);
      const ways = isEnd(each) ? [] : [at + 1];
      [next[at], depths[at]] = [ways, depth];
      depth += leaves - takes;
      deepestStack = Math.max(deepestStack, depth);
      if (each.form === "branch" || each.form === "case") {
        const to = places.get(each.label) ?? 0;
        const isTry = nameOf(each) === "try";
        waiting.push([to, depth + Number(isTry) - Number(each.form === "case"), catcher]);
        if (isTry) catcher = { at: to, outer: catcher };
        else ways.push(to);
      } else if (nameOf(each) === "endTry") catcher = catcher?.outer ?? null;
      else if (catcher !== null && mayThrow(each)) ways.push(catcher.at);
      if (isEnd(each)) break;
    }
  }
  return { next, deepestStack };
}

/** The instruction that pushed the top cell at `index`, if nothing since has touched it; or -1. */
export function producerOf(code: Code, index: number, below = 0): number {
  for (let at = index - 1; at >= 0 && isStraight(code[at]); at--) {
    const [takes, leaves] = effectOf(code[at]);
    if (below < leaves) return at;
    below += takes - leaves;
  }
  return -1;
}
