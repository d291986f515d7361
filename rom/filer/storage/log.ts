// Where changed pages wait. A transaction never overwrites a page that the committed header relies
// on: the new version goes to a free slot of the log, or past the last page when the log overflows.
// A checkpoint later copies the versions home.
import { findNumber, readWord } from "../../kernel/primitives/bytes.ts";
import { filledArray } from "../../toolchain/subset.ts";
import { prepare, Reason } from "../base/failure.ts";
import { diskFull } from "../files/drive.ts";
import { Cache } from "./cache.ts";
import { committed, Header, headerCopies, mostLogSlots, Part, working } from "./header.ts";
import { file, medium } from "./medium.ts";
import { damaged, formatPage, isSound, Page, PageKind, pageSize, seal } from "./page.ts";

export const mostOverflow = 256;
const smallestGrowth = 16;
/** By the time one page is ready to write, a floppy has turned this far from the last. */
const slotStride = 3;

export const cache = new Cache((page, bytes) => log.write(page, bytes));

/** Grows the file until it has so many pages. */
export function requirePages(pages: number): void {
  while (file.pages < pages) {
    if (!medium.grow(Math.max(smallestGrowth, Math.min(file.pages >> 4, 256)))) diskFull();
  }
}

class Log {
  slots = 0;
  /** A place in the overflow that was found damaged on opening, or 0. */
  lostPlace = 0;
  private nextSlot = 0;
  /** The working header's homes, in a form that is quick to search. */
  private readonly homes = filledArray(mostLogSlots, 0);
  private readonly overflowHomes = filledArray(mostOverflow, 0);

  get overflowCount(): number {
    return working.get(Part.OverflowCount);
  }

  get freeSlots(): number {
    let free = 0;
    for (let slot = 0; slot < this.slots; slot++) free += Number(this.homes[slot] === 0);
    return free;
  }

  /** Goes back to what the committed header says. */
  revert(): void {
    working.copy(committed);
    this.slots = committed.get(Part.LogSlots);
    for (let slot = 0; slot < this.slots; slot++) this.homes[slot] = committed.home(slot);
  }

  /** Pages in the overflow say for themselves where they belong. */
  open(): void {
    const buffer = new Uint8Array(pageSize);
    if (
      committed.get(Part.LogSlots) > mostLogSlots ||
      committed.get(Part.OverflowCount) > mostOverflow
    )
      damaged(0);
    this.revert();
    this.lostPlace = 0;
    for (let i = 0; i < this.overflowCount; i++) {
      const place = committed.get(Part.OverflowStart) + i;
      const isWhole = medium.readSurely(place, buffer, true) && isSound(buffer, committed.seed);
      this.overflowHomes[i] = isWhole ? readWord(buffer, Page.Number) : (this.lostPlace = place);
    }
  }

  /** Where in the file a page's latest version is. */
  placeOf(page: number): number {
    const slot = findNumber(this.homes, this.slots, page);
    if (slot >= 0) return headerCopies + slot;
    const count = working.get(Part.OverflowCount);
    const index = count === 0 ? -1 : findNumber(this.overflowHomes, count, page);
    return index < 0 ? page : working.get(Part.OverflowStart) + index;
  }

  /** Whether the transaction has a place for this page that nothing committed relies on. */
  isShadowed(page: number): boolean {
    const place = this.placeOf(page);
    if (place >= committed.pageCount) return true;
    return place !== page && committed.home(place - headerCopies) === 0;
  }

  write(page: number, bytes: Uint8Array): void {
    if (!this.isShadowed(page)) this.shadow(page);
    seal(bytes, page, committed.sequence + 1n, committed.seed);
    working.stamp(bytes);
    medium.write(this.placeOf(page), bytes);
  }

  private setHome(slot: number, page: number): void {
    this.homes[slot] = page;
    working.setHome(slot, page);
  }

  private shadow(page: number): void {
    let anyCommitted = false;
    for (let tried = 0; tried < this.slots && this.overflowCount === 0; tried++) {
      const slot = this.nextSlot;
      this.nextSlot = (slot + slotStride) % this.slots;
      if (committed.home(slot) !== 0) anyCommitted = true;
      else if (this.homes[slot] === 0) {
        const old = findNumber(this.homes, this.slots, page);
        if (old >= 0) this.setHome(old, 0);
        return this.setHome(slot, page);
      }
    }
    if (!anyCommitted) return this.overflow(page);
    this.checkpoint();
    this.shadow(page);
  }

  /** The overflow always starts right after the last page. */
  private overflow(page: number): void {
    const count = this.overflowCount;
    if (count === mostOverflow)
      throw prepare(Reason.DiskFull, "That changes too much at once. Do it in parts.");
    requirePages(working.pageCount + count + 1);
    working.set(Part.OverflowStart, working.pageCount);
    working.add(Part.OverflowCount, 1);
    this.overflowHomes[count] = page;
  }

  /** Moves the first of the overflow to its end, so that its place can become a page. */
  stepAside(): void {
    const count = this.overflowCount;
    if (count === 0) return;
    const start = working.get(Part.OverflowStart);
    const first = this.overflowHomes[0];
    const buffer = new Uint8Array(pageSize);
    if (!medium.readSurely(start, buffer, false)) damaged(first);
    medium.write(start + count, buffer);
    for (let i = 1; i < count; i++) this.overflowHomes[i - 1] = this.overflowHomes[i];
    this.overflowHomes[count - 1] = first;
    working.add(Part.OverflowStart, 1);
  }

  private copyHome(page: number, place: number, buffer: Uint8Array): void {
    if (this.placeOf(page) === place && cache.peek(page, buffer)) {
      seal(buffer, page, committed.sequence, committed.seed);
    } else if (!medium.readSurely(place, buffer, true)) {
      formatPage(buffer, PageKind.Lost, 0);
      seal(buffer, page, committed.sequence, committed.seed);
    }
    medium.write(page, buffer);
  }

  /** Copies every committed version home, and frees its place. A transaction may be under way. */
  checkpoint(): void {
    const next = new Header();
    const overflow = committed.get(Part.OverflowCount);
    const waiting = filledArray(mostLogSlots, 0);
    let count = 0;
    // From the last page down, so that the head sweeps the disk once. On a floppy the next page up
    // has always just gone by.
    for (let slot = 0; slot < this.slots; slot++) {
      const home = committed.home(slot);
      if (home === 0) continue;
      let at = count++;
      for (; at > 0 && committed.home(waiting[at - 1]) < home; at--) waiting[at] = waiting[at - 1];
      waiting[at] = slot;
    }
    for (let i = overflow; i-- > 0;)
      this.copyHome(this.overflowHomes[i], committed.get(Part.OverflowStart) + i, next.bytes);
    for (let i = 0; i < count; i++)
      this.copyHome(committed.home(waiting[i]), headerCopies + waiting[i], next.bytes);
    next.copy(committed);
    next.set(Part.OverflowCount, 0);
    for (let i = 0; i < count; i++) next.setHome(waiting[i], 0);
    medium.writeHeader(next);
    for (let i = 0; i < count; i++) this.setHome(waiting[i], 0);
    if (overflow > 0) working.set(Part.OverflowCount, 0);
  }
}

export const log: Log = new Log();
