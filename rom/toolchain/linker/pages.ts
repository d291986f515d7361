// Shares functions and strings out among pages, keeping neighbours in the source together.
import type { FunctionItem, Item, StringItem } from "../bytecode/items.ts";
import { itemAlignment, pageHeaderSize, programPageSize } from "../bytecode/program.ts";
import { referencesOf } from "./reach.ts";

export type PagedItem = FunctionItem | StringItem;

/** How many bytes the item takes among these others. */
export type Measure = (item: PagedItem, page: ReadonlySet<Item>) => number;

export class LinkError extends Error {}

/** How far ahead to look for something that fills the end of a page. */
const lookAhead = 24;

export function aligned(size: number): number {
  return Math.ceil(size / itemAlignment) * itemAlignment;
}

/** What an order file calls an item. A function's name and a string's start are enough. */
export function nameOf(item: PagedItem): string {
  const own = item.sort === "function" ? item.name : `"${item.text.slice(0, 16)}`;
  return `${item.file} ${own.replace(/[^!-~]/g, "_")}`;
}

/** Puts the items in order of `rank`, then of file and position, each string after its first user. */
export function orderItems(items: readonly Item[], rank: (item: PagedItem) => number): PagedItem[] {
  const functions = items.filter((item) => item.sort === "function");
  functions.sort((a, b) => a.position - b.position);
  const withStrings = functions.flatMap((item) => [item, ...referencesOf(item).filter(isString)]);
  return [...new Set([...withStrings, ...items.filter(isString)])]
    .map((item) => ({ item, rank: rank(item), file: item.file }))
    .sort((a, b) => a.rank - b.rank || Number(a.file > b.file) - Number(a.file < b.file))
    .map(({ item }) => item);
}

function isString(item: Item): item is StringItem {
  return item.sort === "string";
}

/** An item's size depends only on which of the things that it refers to share its page. */
function remembering(measure: Measure): Measure {
  const known = new Map<PagedItem, { references: Item[]; sizes: Map<string, number> }>();
  return (item, page) => {
    const { references, sizes } = known.get(item) ?? {
      references: [...new Set(referencesOf(item))],
      sizes: new Map<string, number>(),
    };
    const near = references.map((other) => Number(page.has(other))).join("");
    const size = sizes.get(near) ?? measure(item, page);
    known.set(item, { references, sizes: sizes.set(near, size) });
    return size;
  };
}

export function fillPages(items: readonly PagedItem[], sizeOf: Measure): Set<PagedItem>[] {
  const measure = remembering(sizeOf);
  const waiting = [...items];
  const pages: Set<PagedItem>[] = [];
  const used = (page: ReadonlySet<PagedItem>): number =>
    [...page].reduce((sum, item) => sum + aligned(measure(item, page)), pageHeaderSize);
  while (waiting.length > 0) {
    let page = new Set<PagedItem>();
    for (let index = 0; index < Math.min(lookAhead, waiting.length);) {
      const fuller = new Set([...page, waiting[index]]);
      if (used(fuller) <= programPageSize) {
        page = fuller;
        waiting.splice(index, 1);
      } else if (page.size > 0) index++;
      else {
        const [item] = fuller;
        const name = item.sort === "function" ? item.name : `"${item.text.slice(0, 30)}..."`;
        throw new LinkError(`${item.file}: ${name} is larger than a page. Split it.`);
      }
    }
    // Like with like packs better.
    pages.push(new Set([...page].sort((a, b) => Number(isString(a)) - Number(isString(b)))));
  }
  return pages;
}
