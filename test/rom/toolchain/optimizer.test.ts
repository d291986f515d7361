import { expect, test } from "vitest";
import { apple2eTarget } from "../../../rom/kernel/apple2e/target.ts";
import { buildProgram } from "../../../rom/toolchain/build-program.ts";
import type { Placement } from "../../../rom/toolchain/linker/link.ts";
import { builds, runBothWays, showing } from "../../support/run-program.ts";

const file = "test/support/program.ts";

/** The functions that are left. */
function functionsOf(source: string, placement: Placement = {}) {
  const sources = new Map([[file, source]]);
  const options = { entry: file, target: apple2eTarget, checked: true, sources, ...placement };
  return [...buildProgram(options).names.values()].map((name) => name.split(" ")[1]).sort();
}

const calls = `
let sink = 0;
class Box { size = 1; get width(): number { return this.size; } }
const box = new Box();
function once(a: number): number { return a > sink ? a * 7 + sink * 9 : sink * a * 11; }
function twice(a: number): number { return a > sink ? a * 5 + sink * 3 : sink * a * 13; }
function makes(): number { return new Uint8Array(sink).length; }
/** @shortcut */
function marked(): number { return sink; }
export function main(): void {
  sink = once(box.width) + twice(box.width) + twice(box.width) + makes() + marked();
}`;

test("inlines accessors and what is called once, but no shortcut and nothing with objects", () => {
  expect(functionsOf(calls)).toEqual(["main", "makes", "marked", "twice"]);
  expect(functionsOf(calls, { inlines: false })).toEqual([
    "Box.width",
    "main",
    "makes",
    "marked",
    "once",
    "twice",
  ]);
});

test("stops inlining at a circle of calls", () => {
  const circles = `
let flag = 0;
function self(): void { self(); }
function ping(): void { pong(); }
function pong(): void { flag++; ping(); }
export function main(): void { if (flag === 0) self(); else ping(); }`;
  expect(functionsOf(circles)).toEqual(["main", "ping", "self"]);
});

test("keeps what is seldom used out of a resident function", () => {
  expect(functionsOf(calls, { resident: [`${file} main`] })).toContain("once");
});

const traps = `${showing}
class Failure extends Error {}
const failure = new Failure();
let turn = 0;
function next(): number { return ++turn; }
function fail(): never { throw failure; }
function failIf(bad: boolean): void { if (bad) fail(); }
class Cell {
  value = 0;
  wide = 0n;
  set(value: number): void { this.value = value; this.wide = BigInt(value) << 12n; }
  copyTo(other: Cell): void { other.set(this.value + 1); this.value = 9; }
}
function changes(a: number): number { a += 5; return a * 2; }
function order(a: number, b: number): number { return b * 10 - a; }
function swaps(a: number, b: number): number {
  for (let i = 0; i < 3; i++) { const old = a; a = b; b = old + i; }
  return a * 16 + b;
}
function caught(a: number): number {
  let state = 1;
  try { state = 2; failIf(a > 0); state = 3; failIf(a === 0); state = 4; } catch { return state; }
  return a;
}
function nested(a: number): number {
  let state = 1;
  try {
    try { failIf(a > 0); } finally { turn += 2; }
    state = 2;
    failIf(a === 0);
  } catch { return state; }
  return 7;
}
function chooses(a: number): number { return 3 + (a > 0 ? a : fail()); }
function isOdd(a: number): boolean { return a < 0 ? false : a === 0 || (a & 1) === 1; }
function endsAlike(a: number): number {
  if (a === 0) { turn += 3; return next() + 100; }
  if (a === 1) { turn *= 2; turn += 3; return next() + 100; }
  while (a-- > 3) { if (a === 5) { turn++; turn ^= 1; continue; } turn--; turn ^= 1; }
  return next() + 100;
}
function fresh(): number { const bytes = new Uint8Array(20000); bytes[0]++; return bytes[0]; }
function lastAct(): number { const cell = new Cell(); return inner(cell); }
function inner(cell: Cell): number { const other = new Cell(); cell.copyTo(other); return other.value + cell.value + Number(other.wide); }
export function main(): void {
  let kept = next();
  show(changes(kept));
  show(kept);
  show(order(kept, kept++ + next()));
  show(swaps(kept, next()));
  for (let a = -1; a < 8; a++) {
    show(caught(a));
    show(nested(a));
    try { show(chooses(a)); } catch { show(kept); }
    if (isOdd(a)) show(endsAlike(a));
    show(fresh() + lastAct());
  }
}`;

test.each(builds)("keeps the meaning of what tempts an optimizer: $title", (build) => {
  const { actual, expected } = runBothWays(traps, build);
  expect(actual).toEqual(expected);
});
