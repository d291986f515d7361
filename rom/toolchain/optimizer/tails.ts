// Where two ways through a function end alike, has one jump into the other.
import type { Instruction, Label } from "../bytecode/items.ts";
import { type Code, isEnd, nameOf } from "./flow.ts";

const jumpSize = 2;

function isSame(one: Instruction, other: Instruction): boolean {
  if (one.form !== other.form) return false;
  // A failed assertion must name its own line.
  if (one.form === "call" && one.routine.sort === "primitive" && one.routine.name === "assert")
    return false;
  for (const key of Object.keys(one) as (keyof Instruction)[])
    if (key !== "source" && one[key] !== other[key]) return false;
  return true;
}

/** The index past the last instruction of each way that goes on as the one ending at `end` does. */
function likeEnds(code: Code, end: number): number[] {
  const last = code[end];
  return code.flatMap((each, at) => {
    if (last.form === "branch" && each.form === "label" && each.label === last.label) return [at];
    return at !== end && isSame(each, last) ? [at + Number(last.form !== "branch")] : [];
  });
}

export function shareTails(before: Code, sizeOf: (each: Instruction) => number): Instruction[] {
  const code = [...before];
  for (let end = 0; end < code.length; end++) {
    if (!isEnd(code[end])) continue;
    const isJump = nameOf(code[end]) === "jump";
    let best = { saved: 0, from: 0, to: 0 };
    for (let to of likeEnds(code, end)) {
      const otherEnd = to;
      let from = isJump ? end : end + 1;
      let saved = isJump ? 0 : -jumpSize;
      while (from > 0 && to > 0 && from !== otherEnd) {
        if (code[to - 1].form === "label") to--;
        else if (to - 1 !== end && isSame(code[from - 1], code[to - 1])) {
          saved += sizeOf(code[--from]);
          to--;
          if (saved > best.saved) best = { saved, from, to };
        } else break;
      }
    }
    if (best.saved === 0) continue;
    const { from, to } = best;
    const label: Label = { depth: null };
    const { source } = code[from];
    const addLabel = (): unknown => code.splice(to, 0, { form: "label", label, source });
    if (to > end) addLabel();
    code.splice(from, end + 1 - from, { form: "branch", name: "jump", label, source });
    if (to <= end) addLabel();
    end = from + Number(to <= end);
  }
  return code;
}
