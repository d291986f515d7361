// Lays packed pages on the tracks of a disk.

export const packedUnit = 8;
const trackSize = 4096;

/** Packed pages end to end. Places and sizes are in units. */
export interface PackedRun {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly sizes: readonly number[];
}

/** Lays pages from a byte of the disk on. `header` opens each track, and no page starts in it. */
export function layPacked(pages: readonly number[][], from: number, header: number[]): PackedRun {
  const laid: number[] = from % trackSize === 0 ? [...header] : [];
  const add = (byte: number): void => {
    if ((from + laid.push(byte)) % trackSize === 0) laid.push(...header);
  };
  const ends = [[], ...pages].map((page) => {
    page.forEach(add);
    while (laid.length % packedUnit !== 0) add(0);
    return (from + laid.length) / packedUnit;
  });
  return {
    bytes: Uint8Array.from(pages.length > 0 ? laid : []),
    start: ends[0],
    sizes: pages.map((_, index) => ends[index + 1] - ends[index]),
  };
}
