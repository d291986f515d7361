// The database as numbered pages, changed in transactions.
import { readWord } from "../../kernel/primitives/bytes.ts";
import { assert } from "../../toolchain/subset.ts";
import { prepare, Reason } from "../base/failure.ts";
import { keepRoomForWriting } from "../base/memory.ts";
import { drive } from "../files/drive.ts";
import { fileSystem } from "../files/file-system.ts";
import { State } from "./cache.ts";
import { committed, type Header, headerCopies, Part, Waiting, working } from "./header.ts";
import { cache, log, mostOverflow, requirePages } from "./log.ts";
import { file, medium } from "./medium.ts";
import { damaged, formatPage, isSound, Page, PageKind, sequenceOf } from "./page.ts";

/** More than one step of any long job changes. */
const stepMargin = 9;
/** A read that is no further than this past the last one is taken to be part of a sweep. */
const sweepGap = 8;
const longSweep = 12;
/** What saving a record usually needs. */
const usualSlots = 6;

export const stillWaiting =
  "The newest records are not filed yet. Open this from a sound, writable disk.";

class Pager {
  /** Pages that only deleting and packing may take. */
  reserve = 0;
  /** Goes up whenever pages change, so that a cursor can tell that it is out of date. */
  version = 0;
  /** Free pages on the disk outside the file, when that was last known. */
  private diskRoom = 0n;
  private nesting = 0;
  private usesReserve = false;
  private changed = false;
  /** How many pages of this transaction need a place in the log. */
  private shadows = 0;
  private lastRead = 0;
  /** How many of the latest reads were part of a sweep. */
  private sweep = 0;
  private lastDamaged = 0;

  /** Starts afresh from the committed header. */
  open(): void {
    this.nesting = 0;
    keepRoomForWriting(false);
    this.forget();
    log.open();
    this.measureDisk();
  }

  measureDisk(): void {
    this.diskRoom = BigInt(fileSystem().freePages());
    this.touch();
  }

  private forget(): void {
    cache.clear();
    medium.reset();
    this.changed = false;
    this.shadows = 0;
    this.lastDamaged = 0;
    this.touch();
  }

  private touch(): void {
    this.version = (this.version + 1) & 0x3fff;
  }

  get inTransaction(): boolean {
    return this.nesting > 0;
  }

  /** How many more pages records could fill. */
  get freePages(): bigint {
    const inFile = file.pages - working.pageCount + working.get(Part.FreeCount) - this.reserve;
    const growth = BigInt(0x7fff - file.pages);
    const free = BigInt(inFile) + (this.diskRoom < growth ? this.diskRoom : growth);
    return free < 0n ? 0n : free;
  }

  /** The bytes stay in place while a few other pages are read. @shortcut */
  read(page: number): Uint8Array {
    const cached = cache.find(page);
    if (cached !== null) return cached;
    if (page < headerCopies + log.slots || page >= working.pageCount || page === this.lastDamaged)
      damaged(page);
    if (this.nesting > 0 && !drive.isTrusted) medium.verify();
    const ahead = page > this.lastRead && page - this.lastRead <= sweepGap;
    this.sweep = ahead ? Math.min(this.sweep + 1, longSweep) : this.sweep >> 1;
    const bytes = cache.vacate(-1, this.sweep === longSweep);
    let state = State.Clean;
    this.lastRead = page;
    for (; ; medium.verify()) {
      const sound =
        medium.read(log.placeOf(page), bytes, ahead) &&
        isSound(bytes, committed.seed) &&
        readWord(bytes, Page.Number) === page;
      if (drive.isTrusted) {
        if (!sound) damaged((this.lastDamaged = page));
        break;
      }
      // Looking costs a seek, so a page that is only to be shown is taken on its own word.
      if (!sound || this.nesting > 0 || sequenceOf(bytes) > committed.sequence) continue;
      state = State.Doubtful;
      break;
    }
    cache.fill(page, state);
    return bytes;
  }

  /** The page, to be changed before any other is asked for again. */
  edit(page: number): Uint8Array {
    const bytes = this.read(page);
    assert(this.nesting > 0);
    // Salvage writes over damaged pages.
    this.lastDamaged = 0;
    if (cache.soil() && !log.isShadowed(page)) this.shadows++;
    this.changed = true;
    this.touch();
    return bytes;
  }

  /** For a change that touches no page. */
  editHeader(): Header {
    this.changed = true;
    return working;
  }

  /** An empty page. An owner of 0 makes it the root of a new tree. */
  allocate(kind: PageKind, owner: number): number {
    let page = working.get(Part.FirstFree);
    if (page !== 0) {
      const free = this.read(page);
      if (free[Page.Kind] !== PageKind.Free) damaged(page);
      working.set(Part.FirstFree, readWord(free, Page.Owner));
      working.add(Part.FreeCount, -1);
    } else {
      // Vacating may add to the overflow, which must not then start on the new page.
      cache.vacate();
      page = working.pageCount;
      const before = file.pages;
      const beyond = 1 + log.overflowCount + (this.usesReserve ? 0 : this.reserve);
      if (beyond > 0x7fff - page)
        throw prepare(Reason.DiskFull, "The database has reached its limit of 16 MB.");
      try {
        requirePages(page + beyond);
      } finally {
        if (file.pages !== before && drive.isTrusted) this.measureDisk();
      }
      log.stepAside();
      working.add(Part.PageCount, 1);
      cache.fill(page, State.Clean);
    }
    formatPage(this.edit(page), kind, owner === 0 ? page : owner);
    return page;
  }

  /** Makes a tree's only page an empty leaf, which saves reading it. */
  renew(root: number): void {
    if (cache.find(root) === null) {
      cache.vacate();
      cache.fill(root, State.Clean);
    }
    formatPage(this.edit(root), PageKind.Leaf, root);
  }

  /** Wipes the page too, so that nothing deleted lingers in it. */
  free(page: number): void {
    formatPage(this.edit(page), PageKind.Free, working.get(Part.FirstFree));
    working.set(Part.FirstFree, page);
    working.add(Part.FreeCount, 1);
  }

  /** Pair this with `end` in a `finally`. A transaction inside another is part of it. */
  begin(usesReserve = false): void {
    if (this.nesting === 0 && committed.waiting !== Waiting.Nothing && !this.isSalvaging)
      throw prepare(Reason.Protected, stillWaiting);
    this.beginRegardless(usesReserve);
  }

  private get isSalvaging(): boolean {
    return committed.get(Part.Salvaging) !== 0;
  }

  /** For the work that sees to waiting records. */
  beginRegardless(usesReserve: boolean): void {
    drive.keepTurning();
    if (this.nesting === 0) {
      cache.dropDoubtful();
      this.touch();
      this.lastDamaged = 0;
      this.usesReserve = usesReserve;
      if (log.overflowCount > 0) this.checkpoint();
      keepRoomForWriting(true, committed.get(Part.Cipher) !== 0);
    }
    this.nesting++;
  }

  /** On return the changes are on the disk. The transaction goes on, with nothing to undo. */
  commit(): void {
    if (this.nesting > 1 || !this.changed) return;
    // New pages lie at the file's end, and the log and the header at its start.
    for (let page = working.pageCount; page > committed.pageCount;) cache.flushPage(--page);
    cache.flush();
    medium.writeHeader(working);
    medium.reset();
    this.changed = false;
    this.shadows = 0;
  }

  /** Undoes whatever has not been committed. */
  end(): void {
    if (--this.nesting > 0) return;
    keepRoomForWriting(false);
    if (!this.changed) return;
    this.forget();
    log.revert();
  }

  /** How many pages a transaction could change, and still be undone. */
  get undoRoom(): number {
    const spare = BigInt(file.pages - working.pageCount) + this.diskRoom;
    return log.slots + (spare < BigInt(mostOverflow) ? Number(spare) : mostOverflow);
  }

  /**
   * A long job calls this wherever it may be cut short. True if it has committed: for want of room,
   * or because the log is full, and its pages can still go home from the cache.
   */
  pace(): boolean {
    const shadows = this.shadows;
    if (this.nesting > 1 || shadows + stepMargin < log.slots) return false;
    if (shadows < log.slots - 1 && shadows + stepMargin < this.undoRoom) return false;
    this.commit();
    this.checkpoint();
    return true;
  }

  checkpoint(): void {
    try {
      log.checkpoint();
    } finally {
      medium.reset();
    }
  }

  /** Whether a checkpoint now would spare the next save the wait. */
  get isUntidy(): boolean {
    return log.overflowCount > 0 || log.freeSlots < usualSlots || medium.needsRepair;
  }

  tidy(): void {
    if (this.nesting === 0 && this.isUntidy) this.checkpoint();
  }
}

export const pager = new Pager();
