// Record numbers as keys. They sort, and can be read from either end: only the first byte has its
// top bit set, and it says how many follow.
import type { Span } from "../base/span.ts";
import type { Text } from "../base/text.ts";

export const lastRecordNumber = 0xffffffn;
export const longestRecordKey = 4;

/** @shortcut */
export function writeRecordKey(out: Text, number: bigint): Text {
  const low = Number(number & 0x3fffn);
  if (number < 0x40n) return out.push(0x80 | low);
  if (number < 0x1000n) out.push(0xc0 | (low >> 7));
  else {
    const high = Number(number >> 14n);
    if (high < 0x10) out.push(0xe0 | high);
    else out.push(0xf0 | (high >> 7)).push(high & 0x7f);
    out.push(low >> 7);
  }
  return out.push(low & 0x7f);
}

export function recordKeyLength(lead: number): number {
  if (lead < 0xe0) return lead < 0xc0 ? 1 : 2;
  return lead < 0xf0 ? 3 : 4;
}

const leadMasks = new Uint8Array([0, 0x3f, 0x1f, 0x0f, 0x07]);

/** @shortcut */
export function recordNumberAt(bytes: Uint8Array, at: number): bigint {
  const length = recordKeyLength(bytes[at]);
  let number = BigInt(bytes[at] & leadMasks[length]);
  for (let i = 1; i < length; i++) number = (number << 7n) | BigInt(bytes[at + i]);
  return number;
}

/** Where the number that ends an index entry starts. */
export function keyEnd(entry: Span): number {
  let at = entry.to - 1;
  while (entry.bytes[at] < 0x80) at--;
  return at;
}

/** @shortcut */
export function lastNumberOf(entry: Span): bigint {
  return recordNumberAt(entry.bytes, keyEnd(entry));
}
