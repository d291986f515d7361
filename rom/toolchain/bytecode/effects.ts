// What the instructions that the compiler emits do to the stack.
import type { Branch, Indexed, Operation, Plain } from "./items.ts";

type Effect = readonly [takes: number, leaves: number];

function all<Name extends string>(effect: Effect, ...names: Name[]): Record<Name, Effect> {
  return Object.fromEntries(names.map((name) => [name, effect])) as Record<Name, Effect>;
}

const stackEffects: Record<Plain | Indexed | Branch, Effect> = {
  ...all([0, 0], "incrementLocal", "return", "markHeap", "leave", "endTry", "jump", "try"),
  ...all([0, 1], "local", "global", "own"),
  ...all([0, 2], "localPair"),
  ...all([1, 0], "setLocal", "setGlobal", "setOwn", "drop", "throw"),
  ...all([1, 0], "jumpIfZero", "jumpIfNotZero"),
  ...all([1, 1], "field", "length", "increment", "decrement", "not", "checkSign"),
  ...all([1, 2], "dup", "longField"),
  ...all([2, 0], "setField", "jumpIfEqual", "jumpIfNotEqual", "jumpIfLess", "jumpIfLessOrEqual"),
  ...all([2, 0], "jumpIfGreater", "jumpIfGreaterOrEqual"),
  ...all([2, 1], "loadByte", "loadCell", "add", "subtract", "addUnsigned", "subtractUnsigned"),
  ...all([2, 1], "and", "or", "xor", "equal", "notEqual", "less", "lessOrEqual"),
  ...all([2, 1], "greater", "greaterOrEqual"),
  ...all([2, 4], "dupPair"),
  ...all([3, 0], "setLongField", "storeByte", "storeCell"),
};

/** The cells that it takes from the stack, and that it leaves if it does not jump. */
export function effectOf(instruction: Operation): readonly [number, number] {
  if ("takes" in instruction) return [instruction.takes, instruction.leaves];
  if ("name" in instruction) return stackEffects[instruction.name];
  return instruction.form === "push" ? [0, 1] : instruction.form === "case" ? [1, 1] : [0, 0];
}
