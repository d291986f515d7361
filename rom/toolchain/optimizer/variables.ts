// Does without variables where it can. Each rewrite gives null if it finds nothing to do.
import { effectOf } from "../bytecode/effects.ts";
import type { Instruction } from "../bytecode/items.ts";
import { shortFamilies } from "../bytecode/opcodes.ts";
import { type Code, isStraight, mayThrow, nameOf, producerOf } from "./flow.ts";
import {
  bitOf,
  clashesIn,
  copiedBy,
  has,
  livenessOf,
  none,
  readBy,
  renamed,
  writtenBy,
} from "./liveness.ts";

type Rewrite = (code: Code, parameterCells: number) => Instruction[] | null;

/** Moves a constant or a variable that is only stored or dropped down to where that happens. */
function sinkLoads(before: Code): Instruction[] | null {
  const code = [...before];
  let changed = false;
  for (let at = 0; at < code.length; at++) {
    if (nameOf(code[at]) !== "setLocal" && nameOf(code[at]) !== "drop") continue;
    const from = producerOf(code, at);
    if (from < 0 || from === at - 1) continue;
    const load = code[from];
    const isKept =
      load.form === "push" ||
      (nameOf(load) === "local" &&
        code.slice(from, at).every((each) => writtenBy(each) !== readBy(load)));
    if (!isKept) continue;
    code.splice(at - 1, 0, ...code.splice(from, 1));
    changed = true;
  }
  return changed ? code : null;
}

/** Puts a constant in place of a variable that holds nothing else, where that is no longer. */
function spreadConstants(code: Code, parameterCells: number): Instruction[] | null {
  for (const [at, store] of code.entries()) {
    const [variable, constant] = [writtenBy(store), code[Math.max(at - 1, 0)]];
    if (nameOf(store) !== "setLocal" || variable < parameterCells || constant.form !== "push")
      continue;
    const uses = code.filter(
      (each) => each !== store && (readBy(each) === variable || writtenBy(each) === variable),
    );
    const isSmall = typeof constant.value === "number" && constant.value < shortFamilies.small;
    if (uses.some((each) => nameOf(each) !== "local") || (uses.length > 1 && !isSmall)) continue;
    return code
      .toSpliced(at - 1, 2)
      .map((each) => (uses.includes(each) ? { ...constant, source: each.source } : each));
  }
  return null;
}

/** The load that could find a stored value still on the stack, or -1. */
function loadAfter(code: Code, store: number): number {
  const variable = writtenBy(code[store]);
  let depth = 0;
  // The stack is small, so nothing is left on it over a call.
  for (let at = store + 1; at < code.length && isStraight(code[at]) && !mayThrow(code[at]); at++) {
    if (readBy(code[at]) === variable || writtenBy(code[at]) === variable)
      return depth === 0 && nameOf(code[at]) === "local" ? at : -1;
    const [takes, leaves] = effectOf(code[at]);
    if (takes > depth) break;
    depth += leaves - takes;
  }
  return -1;
}

/** Drops what is never read, and leaves on the stack what is read once, soon after. */
function spareStores(before: Code): Instruction[] | null {
  const { after } = livenessOf(before);
  const code: (Instruction | null)[] = [...before];
  let changed = false;
  for (let at = 0; at < before.length; at++) {
    if (nameOf(before[at]) !== "setLocal") continue;
    const variable = writtenBy(before[at]);
    const load = loadAfter(before, at);
    if (!has(after[at], variable))
      code[at] = { form: "plain", name: "drop", source: before[at].source };
    else if (load >= 0 && !has(after[load], variable)) {
      code[at] = code[load] = null;
      at = load;
    } else continue;
    changed = true;
  }
  return changed ? code.filter((each) => each !== null) : null;
}

/** Makes one variable of two, where one is a copy of the other and they never differ. */
function mergeCopies(code: Code, parameterCells: number): Instruction[] | null {
  const copies = [...code.keys()].filter((at) => copiedBy(code, at) !== none);
  if (copies.length === 0) return null;
  const clashes = clashesIn(code, parameterCells);
  const names = [...clashes.keys()];
  const members = names.map(bitOf);
  const merged = new Set<number>();
  for (const at of copies) {
    const [one, other] = [names[copiedBy(code, at)], names[writtenBy(code[at])]];
    const [kept, lost] = [Math.min(one, other), Math.max(one, other)];
    if (kept !== lost && (lost < parameterCells || clashes[kept] & members[lost])) continue;
    names.forEach((name, variable) => name === lost && (names[variable] = kept));
    clashes[kept] |= clashes[lost];
    members[kept] |= members[lost];
    merged.add(at - 1).add(at);
  }
  if (merged.size === 0) return null;
  return code.filter((_, at) => !merged.has(at)).map((each) => renamed(each, (old) => names[old]));
}

export const variableRewrites: readonly Rewrite[] = [
  sinkLoads,
  spreadConstants,
  spareStores,
  mergeCopies,
];
