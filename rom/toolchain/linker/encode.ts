// Turns a function into bytes, taking the shortest form of each instruction.
import {
  oppositeBranch,
  type Cell,
  type FunctionItem,
  type Indexed,
  type Instruction,
  type Item,
  type Label,
  type SourceLine,
} from "../bytecode/items.ts";
import {
  opcodeOf,
  shortFamilies,
  type PlainInstruction,
  type ShortFamily,
} from "../bytecode/opcodes.ts";
import { chunkSize } from "../bytecode/program.ts";
import type { Pools } from "./pools.ts";

/** What a function's bytes depend on. Their number depends on `pools` and `isNear` alone. */
export interface Surroundings {
  readonly pools: Pools;
  /** Whether the item is on the function's own page. */
  isNear(item: Item): boolean;
  valueOf(cell: Cell): number;
}

export interface EncodedFunction {
  readonly bytes: number[];
  /** By byte. */
  readonly sources: SourceLine[];
}

type Jump = Instruction & { form: "branch" | "case" };

const longForms: Partial<Record<Indexed, PlainInstruction>> = {
  local: "localAt",
  setLocal: "setLocalAt",
  field: "fieldAt",
  setField: "setFieldAt",
};
const farJumpSize = 3;

function isFamily(name: string): name is ShortFamily {
  return name in shortFamilies;
}

function encodeIndexed(name: Indexed, index: number): number[] {
  if (isFamily(name) && index < shortFamilies[name]) return [opcodeOf(name) + index];
  return [opcodeOf(longForms[name] ?? name), index];
}

const pushForms = ["common", "constant", "near", "word"] as const;
const callForms = ["quick", "callRoutine", "callNear", "call"] as const;

function encodeUse(
  cell: Cell,
  pool: readonly Cell[],
  [short, pooled, near, far]: typeof pushForms | typeof callForms,
  surroundings: Surroundings,
): number[] {
  const index = pool.indexOf(cell);
  const value = surroundings.valueOf(cell);
  if (index >= 0 && index < shortFamilies[short]) return [opcodeOf(short) + index];
  if (typeof cell === "number" && cell <= 0xff) return [opcodeOf("byte"), cell];
  if (typeof cell !== "number" && surroundings.isNear(cell)) return [opcodeOf(near), value & 0xff];
  return index >= 0 ? [opcodeOf(pooled), index] : [opcodeOf(far), value & 0xff, value >> 8];
}

function encodeStraight(
  instruction: Exclude<Instruction, Jump>,
  surroundings: Surroundings,
): number[] {
  switch (instruction.form) {
    case "label":
      return [];
    case "plain":
      return [opcodeOf(instruction.name)];
    case "indexed":
      return encodeIndexed(instruction.name, instruction.index);
    case "callMethod":
      return [opcodeOf("callMethod"), instruction.selector.slot, instruction.takes - 1];
    case "callReference":
      return [opcodeOf("callReference")];
    case "call":
      return encodeUse(instruction.routine, surroundings.pools.routines, callForms, surroundings);
    case "push": {
      const { value } = instruction;
      if (typeof value === "number" && value < shortFamilies.small)
        return [opcodeOf("small") + value];
      return encodeUse(value, surroundings.pools.constants, pushForms, surroundings);
    }
  }
}

/** Takes every jump to be near. */
export function roughSize(instruction: Instruction, surroundings: Surroundings): number {
  if (instruction.form === "branch") return 2;
  return instruction.form === "case" ? 3 : encodeStraight(instruction, surroundings).length;
}

function chunkOf(offset: number): number {
  return Math.floor(offset / chunkSize);
}

function farJump(from: number, to: number): number[] {
  return [opcodeOf("jumpFar"), (chunkOf(to) - chunkOf(from)) & 0xff, to % chunkSize];
}

function encodeJump(jump: Jump, from: number, to: number, far: boolean): number[] {
  const head = jump.form === "case" ? [opcodeOf("case"), jump.value] : [opcodeOf(jump.name)];
  if (!far) return [...head, to % chunkSize];
  if (jump.form === "branch" && jump.name === "jump") return farJump(from, to);
  const ahead = (bytes: number): number => (from + bytes) % chunkSize;
  const opposite = jump.form === "branch" ? oppositeBranch[jump.name] : undefined;
  if (opposite) return [opcodeOf(opposite), ahead(2 + farJumpSize), ...farJump(from, to)];
  const toFarJump = head.length + 3;
  return [
    ...head,
    ahead(toFarJump),
    opcodeOf("jump"),
    ahead(toFarJump + farJumpSize),
    ...farJump(from, to),
  ];
}

export function encodeFunction(item: FunctionItem, surroundings: Surroundings): EncodedFunction {
  const far = new Set<Jump>();
  const offsets = new Map<Label, number>();
  // Each pass uses the last one's offsets, and widens the jumps found to leave their chunk.
  for (;;) {
    const bytes = [item.parameterCells | (Math.ceil(item.localCells / 2) << 4)];
    const sources: SourceLine[] = [{ owner: item, line: item.line }];
    const jumps = new Map<Jump, number>();
    let settled = true;
    const append = (more: number[], source: SourceLine): void => {
      bytes.push(...more);
      sources.push(...more.map(() => source));
    };
    for (const instruction of item.code) {
      const isJump = instruction.form === "branch" || instruction.form === "case";
      const encode = (): number[] =>
        isJump
          ? encodeJump(
              instruction,
              bytes.length,
              offsets.get(instruction.label) ?? 0,
              far.has(instruction),
            )
          : encodeStraight(instruction, surroundings);
      const room = chunkSize - (bytes.length % chunkSize);
      if (encode().length + farJumpSize > room) {
        const onward = farJump(bytes.length, bytes.length + room);
        append([...onward, ...new Array<number>(room - farJumpSize).fill(0)], instruction.source);
      }
      if (isJump) jumps.set(instruction, bytes.length);
      if (instruction.form === "label" && offsets.get(instruction.label) !== bytes.length) {
        offsets.set(instruction.label, bytes.length);
        settled = false;
      }
      append(encode(), instruction.source);
    }
    for (const [jump, from] of jumps) {
      if (far.has(jump) || chunkOf(from) === chunkOf(offsets.get(jump.label) ?? 0)) continue;
      far.add(jump);
      settled = false;
    }
    if (settled) return { bytes, sources };
  }
}
