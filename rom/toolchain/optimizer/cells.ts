// Gives each variable a local. Those that are never wanted together may share one.
import type { Instruction } from "../bytecode/items.ts";
import { type Code, nameOf } from "./flow.ts";
import { clashesIn, has, none, readBy, renamed, writtenBy } from "./liveness.ts";

/** Gives null if two variables that clash must both be local 0. */
export function assignLocals(code: Code, parameterCells: number): Instruction[] | null {
  const clashes = clashesIn(code, parameterCells);
  const locals = clashes.map((_, variable) => (variable < parameterCells ? variable : none));
  const isFree = (variable: number, local: number): boolean =>
    locals.every(
      (its, other) => its !== local || other === variable || !has(clashes[variable], other),
    );

  // Local 0 is the one whose fields have instructions of their own.
  const fieldUses = clashes.map(() => 0);
  const used = new Set<number>();
  for (const [at, each] of code.entries()) {
    const variable = Math.max(readBy(each), writtenBy(each));
    if (variable === none) continue;
    used.add(variable);
    if (nameOf(each) === "local" && nameOf(code.at(at + 1)) === "field") fieldUses[variable]++;
    if (nameOf(each) !== "setOwn") continue;
    if (locals[variable] > 0 || !isFree(variable, 0)) return null;
    locals[variable] = 0;
  }
  for (const variable of [...used].sort((a, b) => fieldUses[b] - fieldUses[a])) {
    if (locals[variable] === none && isFree(variable, 0)) locals[variable] = 0;
  }
  for (const variable of used) {
    for (let local = 1; locals[variable] === none; local++)
      if (isFree(variable, local)) locals[variable] = local;
  }
  return code.map((each) => renamed(each, (variable) => locals[variable]));
}
