// Stored text holds numbers in place of the names of fields and tables, so that both can be renamed.
// A bound name is the mark and then thirteen bits, in two bytes that cannot pass for punctuation.
import type { Span } from "../base/span.ts";
import type { Text } from "../base/text.ts";

export const boundMark = 0x01;
export const boundSize = 3;
/** The column that stands for the table itself. */
export const wholeTable = 0xff;

export function writeBound(out: Text, table: number, column: number): Text {
  return out
    .push(boundMark)
    .push(0x80 | (table << 1) | (column >> 7))
    .push(0x80 | column);
}

export function tableAt(stored: Span, at: number): number {
  return (stored.bytes[at + 1] & 0x7f) >> 1;
}

export function columnAt(stored: Span, at: number): number {
  return ((stored.bytes[at + 1] & 1) << 7) | (stored.bytes[at + 2] & 0x7f);
}

/** Where the text first names the field, or with `wholeTable` anything of the table; or -1. */
export function findMention(stored: Span, table: number, column: number): number {
  for (let at = stored.from; (at = stored.find(boundMark, at)) < stored.to; at += boundSize) {
    if (tableAt(stored, at) === table && (column === wholeTable || columnAt(stored, at) === column))
      return at;
  }
  return -1;
}

/** Whether the bytes may name a table. They need not be all text. */
export function mayNameTable(stored: Span): boolean {
  for (let at = stored.from; (at = stored.find(boundMark, at)) < stored.to - 2; at++)
    if (columnAt(stored, at) === wholeTable && stored.bytes[at + 2] >= 0x80) return true;
  return false;
}

/** Makes the names of one table's fields those of another's, in place. */
export function rebind(stored: Span, from: number, to: number): void {
  for (let at = stored.from; (at = stored.find(boundMark, at)) < stored.to; at += boundSize) {
    if (tableAt(stored, at) === from) stored.bytes[at + 1] += 2 * (to - from);
  }
}
