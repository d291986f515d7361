// Small rewrites that shorten a function, repeated until none applies.
import { oppositeBranch, type Branch, type Instruction, type Label } from "../bytecode/items.ts";
import { type Code, isEnd, isReturn, nameOf } from "./flow.ts";

/** How many instructions to replace, and with what. */
type Change = [number, ...Instruction[]];
type Jump = Instruction & { form: "branch" };

const jumpsOnValue: Partial<Record<string, Branch>> = {
  not: "jumpIfZero",
  equal: "jumpIfEqual",
  notEqual: "jumpIfNotEqual",
  less: "jumpIfLess",
  lessOrEqual: "jumpIfLessOrEqual",
  greater: "jumpIfGreater",
  greaterOrEqual: "jumpIfGreaterOrEqual",
};

function isMultiply(instruction: Instruction | undefined): boolean {
  const routine = instruction?.form === "call" ? instruction.routine : undefined;
  return routine?.sort === "primitive" && routine.name === "multiply";
}

function isJump(instruction: Instruction | undefined): instruction is Jump & { name: "jump" } {
  return nameOf(instruction) === "jump";
}

function isTest(
  instruction: Instruction | undefined,
): instruction is Jump & { name: "jumpIfZero" | "jumpIfNotZero" } {
  return nameOf(instruction) === "jumpIfZero" || nameOf(instruction) === "jumpIfNotZero";
}

function pastLabels(code: Code, index: number): number {
  while (code.at(index)?.form === "label") index++;
  return index;
}

/** The index of the instruction that a jump to the label runs first. */
function destination(code: Code, label: Label): number {
  return pastLabels(
    code,
    code.findIndex((each) => each.form === "label" && each.label === label),
  );
}

function shortenJump(code: Code, index: number, first: Jump): Change | null {
  const second = code.at(index + 1);
  const to = destination(code, first.label);
  const target = code.at(to);
  if (to === pastLabels(code, index + 1)) {
    if (first.name === "jump") return [1];
    if (isTest(first)) return [1, { form: "plain", name: "drop", source: first.source }];
  }
  if (first.name === "jump" && target && isReturn(target)) return [1, { ...target }];
  if (isJump(target) && !isJump(code.at(destination(code, target.label))))
    return [1, { ...first, label: target.label }];
  const opposite = oppositeBranch[first.name];
  if (opposite && isJump(second) && to === pastLabels(code, index + 2))
    return [2, { ...first, name: opposite, label: second.label }];
  return null;
}

/** A constant that is only tested becomes a jump. This may add a label after the test. */
function foldTest(code: Instruction[], index: number, value: number): Change | null {
  const { source } = code[index];
  const second = code.at(index + 1);
  const at = isJump(second) ? destination(code, second.label) : pastLabels(code, index + 1);
  const test = code.at(at);
  if (!isTest(test) || at < index) return null;
  const isTaken = (value === 0) === (test.name === "jumpIfZero");
  const label = isTaken ? test.label : { depth: null };
  if (!isTaken) code.splice(at + 1, 0, { form: "label", label, source });
  return [1, { form: "branch", name: "jump", label, source }];
}

function shortenConstant(code: Instruction[], index: number, value: number): Change | null {
  const { source } = code[index];
  const second = code.at(index + 1);
  if (value === 0) {
    if (nameOf(second) === "equal") return [2, { form: "plain", name: "not", source }];
    if (second?.form === "branch" && second.name === "jumpIfEqual")
      return [2, { ...second, name: "jumpIfZero" }];
    if (second?.form === "branch" && second.name === "jumpIfNotEqual")
      return [2, { ...second, name: "jumpIfNotZero" }];
    if (["add", "subtract", "or"].includes(nameOf(second))) return [2];
  }
  if (value === 1 && second && ["add", "subtract"].includes(nameOf(second))) {
    const name = nameOf(second) === "add" ? "increment" : "decrement";
    return [2, { form: "plain", name, source: second.source }];
  }
  if (value === 2) {
    const double = (["dup", "add"] as const).map((name) => ({
      form: "plain" as const,
      name,
      source,
    }));
    const loadLength = nameOf(code.at(index + 2)) === "field" ? 2 : 1;
    const load = code.slice(index + 1, index + 1 + loadLength);
    if (isMultiply(second)) return [2, ...double];
    if (nameOf(second) === "local" && isMultiply(code.at(index + 1 + loadLength)))
      return [2 + loadLength, ...load, ...double];
  }
  return foldTest(code, index, value);
}

function rewrite(code: Instruction[], index: number): Change | null {
  const first = code[index];
  const second = code.at(index + 1);
  if (isEnd(first) && second && second.form !== "label") return [2, first];
  if (first.form === "branch" && first.name !== "try") return shortenJump(code, index, first);
  if (second && nameOf(second) === "drop") {
    if (first.form === "push" || ["local", "global", "dup"].includes(nameOf(first))) return [2];
    if (["field", "not"].includes(nameOf(first))) return [2, second];
  }
  if (first.form === "push" && typeof first.value === "number")
    return shortenConstant(code, index, first.value);
  const jump = jumpsOnValue[nameOf(first)];
  if (jump && isTest(second)) {
    const name = (second.name === "jumpIfZero" ? oppositeBranch[jump] : undefined) ?? jump;
    return [2, { ...second, name }];
  }
  return null;
}

export function tidy(instructions: Code): Instruction[] {
  let code = [...instructions];
  for (let changed = true; changed;) {
    const used = new Set<Label>();
    for (const each of code)
      if (each.form === "branch" || each.form === "case") used.add(each.label);
    code = code.filter((each) => each.form !== "label" || used.has(each.label));
    changed = false;
    for (let index = 0; index < code.length; index++) {
      const change = rewrite(code, index);
      if (change === null) continue;
      code.splice(index, ...change);
      changed = true;
    }
  }
  return code;
}
