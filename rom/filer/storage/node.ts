// The cells of one tree page. rom/kernel/primitives/cells.ts gives their layout.
import {
  copyBytes,
  fillBytes,
  readLong,
  readWord,
  writeLong,
  writeWord,
} from "../../kernel/primitives/bytes.ts";
import { cellBefore, expandCell } from "../../kernel/primitives/cells.ts";
import type { Span } from "../base/span.ts";
import { Text } from "../base/text.ts";
import { damaged, endOf, Page, PageKind, pageSize } from "./page.ts";
import { pager } from "./pager.ts";

/** A third of a page, so that half a page always has room for one more. */
export const longestEntry = 160;
/** Two entries of a tree must differ within this many bytes. */
export const longestKey = 127;
export const cellHead = 2;
export const branchTail = 5;
export const uncounted = 0x80;
const countSize = 3;

export function readNode(page: number, root: number): Uint8Array {
  const node = pager.read(page);
  const kind = node[Page.Kind];
  if (readWord(node, Page.Owner) !== root || (kind !== PageKind.Leaf && kind !== PageKind.Branch))
    damaged(page);
  return node;
}

/** @shortcut */
export function isLeaf(node: Uint8Array): boolean {
  return node[Page.Kind] === PageKind.Leaf;
}

export function roomIn(node: Uint8Array): number {
  return pageSize - endOf(node);
}

/** @shortcut */
export function cellAfter(node: Uint8Array, cell: number): number {
  return cell + cellHead + node[cell + 1];
}

export function lastCell(node: Uint8Array): number {
  return cellBefore(node, endOf(node));
}

/** @shortcut */
export function childOf(node: Uint8Array, cell: number): number {
  return readWord(node, cellAfter(node, cell) - branchTail);
}

export function countOf(node: Uint8Array, cell: number): bigint {
  return readLong(node, cellAfter(node, cell) - countSize, countSize);
}

export function setCount(node: Uint8Array, cell: number, count: bigint): void {
  writeLong(node, cellAfter(node, cell) - countSize, countSize, count);
}

/** The cell of a branch under which lies the counted entry with so many before it. @shortcut */
export function cellOfRank(branch: Uint8Array, rank: bigint): number {
  let cell = Page.Body;
  while (cellAfter(branch, cell) < endOf(branch) && (rank -= countOf(branch, cell)) >= 0n)
    cell = cellAfter(branch, cell);
  return cell;
}

/** The counted cell of a leaf with so many before it, which are fewer than 256; or the end. @shortcut */
export function countedCell(leaf: Uint8Array, rank: number): number {
  let cell = Page.Body;
  while (cell < endOf(leaf) && (leaf[cell] >= uncounted || rank-- > 0))
    cell = cellAfter(leaf, cell);
  return cell;
}

/** Makes a key into a branch's entry. */
export function addTail(key: Text, child: number, count: bigint): Text {
  key.repeat(0, branchTail);
  writeWord(key.bytes, key.to - branchTail, child);
  writeLong(key.bytes, key.to - countSize, countSize, count);
  return key;
}

export function expand(node: Uint8Array, cell: number, entry: Text): Text {
  entry.to = expandCell(node, cell, entry.bytes);
  return entry;
}

/** Turns the entry before a cell into the cell's own. */
export function advance(node: Uint8Array, cell: number, entry: Text): Text {
  entry.to = node[cell] & ~uncounted;
  return entry.appendRange(node, cell + cellHead, cellAfter(node, cell));
}

/** Makes `removed` bytes at an offset into `added` bytes. What it frees at the end is wiped. */
export function resize(node: Uint8Array, at: number, removed: number, added: number): void {
  const end = endOf(node);
  copyBytes(node, at + removed, node, at + added, end - at - removed);
  if (added < removed) fillBytes(node, end - removed + added, end, 0);
  writeWord(node, Page.End, end - removed + added);
}

/** `head` is how much of the entry is shared, with the mark for an uncounted one. */
function putCell(node: Uint8Array, cell: number, head: number, entry: Span): void {
  const shared = head & ~uncounted;
  node[cell] = head;
  node[cell + 1] = entry.length - shared;
  copyBytes(entry.bytes, entry.from + shared, node, cell + cellHead, entry.length - shared);
}

const neighbour = new Text(longestEntry);

function sharedKey(node: Uint8Array, a: Span, b: Span): number {
  return Math.min(a.shared(b), Math.min(a.length, b.length) - (isLeaf(node) ? 0 : branchTail));
}

/** False, with nothing changed, if there is no room. */
export function insertCell(node: Uint8Array, cell: number, entry: Span, mark: number): boolean {
  const shared =
    cell === Page.Body
      ? 0
      : sharedKey(node, expand(node, cellBefore(node, cell), neighbour), entry);
  const size = cellHead + entry.length - shared;
  const hasNext = cell < endOf(node);
  // The next cell shares at least as much with the new entry as with the one before.
  const gain = hasNext
    ? sharedKey(node, advance(node, cell, neighbour), entry) - (node[cell] & ~uncounted)
    : 0;
  if (size - gain > roomIn(node)) return false;
  if (hasNext) {
    node[cell] += gain;
    node[cell + 1] -= gain;
    resize(node, cell + cellHead, gain, 0);
  }
  resize(node, cell, 0, size);
  putCell(node, cell, mark | shared, entry);
  return true;
}

/** For an entry that shares as much with its neighbours. False, with nothing changed, if there is no room. */
export function replaceCell(node: Uint8Array, cell: number, entry: Span, mark: number): boolean {
  const shared = node[cell] & ~uncounted;
  const length = entry.length - shared;
  if (length - node[cell + 1] > roomIn(node)) return false;
  if (length !== node[cell + 1]) resize(node, cell + cellHead, node[cell + 1], length);
  putCell(node, cell, mark | shared, entry);
  return true;
}

export function removeCell(node: Uint8Array, cell: number): void {
  const next = cellAfter(node, cell);
  if (next === endOf(node)) return resize(node, cell, next - cell, 0);
  // The next cell takes over whatever it shared with this one alone.
  const loss = Math.max(0, (node[next] & ~uncounted) - (node[cell] & ~uncounted));
  node[cell] = node[next] - loss;
  node[cell + 1] = node[next + 1] + loss;
  resize(node, cell + cellHead + loss, next - cell - loss, 0);
}

/** Removes the cells before this one. */
export function removeBefore(node: Uint8Array, cell: number): void {
  const head = node[cell] & uncounted;
  expand(node, cell, neighbour);
  resize(node, Page.Body, cellAfter(node, cell) - Page.Body, cellHead + neighbour.length);
  putCell(node, Page.Body, head, neighbour);
}

/** A branch's first key is empty: it takes everything below the second. */
export function clearFirstKey(node: Uint8Array): void {
  const entry = addTail(new Text(branchTail), childOf(node, Page.Body), countOf(node, Page.Body));
  removeCell(node, Page.Body);
  insertCell(node, Page.Body, entry, 0);
}
