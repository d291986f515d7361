// A place in a B+ tree. A tree is an ordered set of byte strings, named by its root page.
import { countBranch, countLeaf, seekBranch, seekLeaf } from "../../kernel/primitives/cells.ts";
import { filledArray } from "../../toolchain/subset.ts";
import type { Span } from "../base/span.ts";
import { Text } from "../base/text.ts";
import {
  advance,
  cellAfter,
  cellOfRank,
  childOf,
  countedCell,
  expand,
  isLeaf,
  lastCell,
  longestEntry,
  readNode,
  uncounted,
} from "./node.ts";
import { damaged, endOf, Page } from "./page.ts";

const mostLevels = 16;

/** It must be placed anew after its tree changes. Moves return false past the last entry. */
export class Cursor {
  readonly entry = new Text(longestEntry);
  root = 0;
  /** The level of the leaf; the root's is 0. */
  depth = 0;
  readonly pages = filledArray(mostLevels, 0);
  readonly cells = filledArray(mostLevels, 0);

  /** @shortcut */
  nodeAt(level: number): Uint8Array {
    return readNode(this.pages[level], this.root);
  }

  /** @shortcut */
  get cell(): number {
    return this.cells[this.depth];
  }

  get isCounted(): boolean {
    return this.nodeAt(this.depth)[this.cell] < uncounted;
  }

  private enter(root: number): Uint8Array {
    this.root = this.pages[0] = root;
    return this.nodeAt((this.depth = 0));
  }

  private goDown(node: Uint8Array, cell: number): Uint8Array {
    this.cells[this.depth] = cell;
    if (this.depth + 1 === mostLevels) damaged(this.root);
    this.pages[++this.depth] = childOf(node, cell);
    return this.nodeAt(this.depth);
  }

  /** Goes to where the key belongs, which may be the end of a leaf. The key starts its buffer. */
  descend(root: number, key: Span): Uint8Array {
    let node = this.enter(root);
    while (!isLeaf(node)) node = this.goDown(node, seekBranch(node, key.bytes, key.to));
    this.cells[this.depth] = seekLeaf(node, key.bytes, key.to);
    return node;
  }

  /** Goes to the first entry that is not below the key. */
  seek(root: number, key: Span): boolean {
    return this.arrive(this.descend(root, key));
  }

  /** Goes to the first entry that starts with the key. */
  find(root: number, key: Span): boolean {
    return this.seek(root, key) && this.entry.startsWith(key);
  }

  /** Goes on from `descend` to the entry there, or the first after it. */
  arrive(leaf: Uint8Array): boolean {
    if (this.cell >= endOf(leaf)) return this.nextLeaf();
    expand(leaf, this.cell, this.entry);
    return true;
  }

  /** @shortcut */
  next(): boolean {
    const leaf = this.nodeAt(this.depth);
    const cell = (this.cells[this.depth] = cellAfter(leaf, this.cell));
    if (cell >= endOf(leaf)) return this.nextLeaf();
    advance(leaf, cell, this.entry);
    return true;
  }

  /** This also goes on from a page that has just been found damaged. */
  nextLeaf(): boolean {
    const leaf = this.enterNextLeaf();
    return leaf !== null && this.arrive(leaf);
  }

  /** As `descend` does, it leaves the entry as it was. Null past the last leaf. */
  enterNextLeaf(): Uint8Array | null {
    for (let level = this.depth - 1; level >= 0; level--) {
      let node = this.nodeAt(level);
      const cell = cellAfter(node, this.cells[level]);
      if (cell >= endOf(node)) continue;
      this.depth = level;
      for (node = this.goDown(node, cell); !isLeaf(node);) node = this.goDown(node, Page.Body);
      this.cells[this.depth] = Page.Body;
      return node;
    }
    return null;
  }

  /** Goes past the last entry. */
  seekEnd(root: number): void {
    let node = this.enter(root);
    while (!isLeaf(node)) node = this.goDown(node, lastCell(node));
    this.cells[this.depth] = endOf(node);
  }

  /** How many counted entries lie before the page it has come to, damaged or not. */
  get rankOfPage(): bigint {
    let rank = 0n;
    for (let level = 0; level < this.depth; level++)
      rank += countBranch(this.nodeAt(level), this.cells[level]);
    return rank;
  }

  /** How many counted entries lie before this place. */
  get rank(): bigint {
    return this.rankOfPage + BigInt(countLeaf(this.nodeAt(this.depth), this.cell));
  }

  /** Goes to the counted entry with so many before it. */
  seekRank(root: number, rank: bigint): boolean {
    let node = this.enter(root);
    while (!isLeaf(node)) {
      const cell = cellOfRank(node, rank);
      rank -= countBranch(node, cell);
      node = this.goDown(node, cell);
    }
    this.cells[this.depth] = countedCell(node, rank < 0xffn ? Number(rank) : 0xff);
    return this.cell < endOf(node) && this.arrive(node);
  }

  /** How many levels, from the root, it lies on the tree's right edge, where no counts are kept. */
  get levelsOnEdge(): number {
    let level = 0;
    for (; level < this.depth; level++) {
      const node = this.nodeAt(level);
      if (cellAfter(node, this.cells[level]) < endOf(node)) break;
    }
    return level;
  }
}
