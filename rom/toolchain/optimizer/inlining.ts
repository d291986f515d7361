// Puts a function's code in place of a call to it.
import type { FunctionItem, Instruction, Label } from "../bytecode/items.ts";
import { type Code, isReturn, nameOf } from "./flow.ts";
import { renamed, variableCount } from "./liveness.ts";

export function marksHeap(code: Code): boolean {
  return nameOf(code[0]) === "markHeap";
}

/** What a function makes must end with it, so such a one can only be the last act of another. */
export function canInline(code: Code, at: number, callee: FunctionItem): boolean {
  if (callee.hasShortcut) return false;
  return !marksHeap(callee.code) || (marksHeap(code) && nameOf(code.at(at + 1)) === "leave");
}

export function inlined(caller: FunctionItem, at: number, callee: FunctionItem): Instruction[] {
  const { source } = caller.code[at];
  const first = Math.max(1, variableCount(caller.code, caller.parameterCells));
  const end: Label = { depth: null };
  const labels = new Map<Label, Label>();
  const copyOf = (each: Instruction): Instruction => {
    if (isReturn(each)) return { form: "branch", name: "jump", label: end, source };
    if (!("label" in each)) return renamed({ ...each }, (variable) => first + variable);
    const label = labels.get(each.label) ?? { depth: null };
    labels.set(each.label, label);
    return { ...each, label };
  };
  const stores = Array.from({ length: callee.parameterCells }, (_, n): Instruction => {
    return { form: "indexed", name: "setLocal", index: first + n, source };
  });
  const body = callee.code.slice(Number(marksHeap(callee.code))).map(copyOf);
  return caller.code.toSpliced(at, 1, ...stores.reverse(), ...body, {
    form: "label",
    label: end,
    source,
  });
}
