// A file is a directory entry for each 16K of it, called an extent. An open file's `entryOffset` is
// the index of its first.
import { copyBytes, fillBytes, findByte, writeLong } from "../../../kernel/primitives/bytes.ts";
import { div, filledArray } from "../../../toolchain/subset.ts";
import { fail } from "../../base/failure.ts";
import { diskFull } from "../drive.ts";
import { FileType, type DiskFile } from "../file-system.ts";
import { Change, mostChanges } from "../journal.ts";
import { key, nextEntry, spellKey, takeKey } from "./names.ts";
import {
  blockOfEntry,
  buffer,
  Entry,
  mostAllocations,
  offsetOfEntry,
  unused,
  volume,
} from "./volume.ts";

export const extentSize = 16384;
export const pagesPerExtent = 32;
const recordSize = 128;
const recordsPerExtent = 128;
/** Higher numbers, which only a damaged entry has, are taken as this. */
const lastExtent = 127;

function extentAt(entry: number): number {
  const high = buffer[entry + Entry.ExtentHigh] & 0x3f;
  return Math.min((high << 5) | (buffer[entry + Entry.ExtentLow] & 0x1f), lastExtent);
}

function findExtent(extent: number): number {
  let index = nextEntry(-1);
  while (index >= 0 && extentAt(offsetOfEntry(index)) !== extent) index = nextEntry(index);
  return index;
}

/** A stretch of one file's allocations, so that finding a page needs no directory. */
class FileMap {
  /** The file's `entryOffset`, or -1. */
  owner = -1;
  first = 0;
  locked = false;
  /** In bytes, to the end of the last extent. */
  length = 0n;
  /** The allocations from this one on are left from another file. */
  private known = 0;

  constructor(readonly allocations: number[]) {}

  /** Maps the file that `key` names, around one of its allocations. False if there is none. */
  read(around: number): boolean {
    let owner = -1;
    let lowest = lastExtent + 1;
    let highest = -1;
    let open = true;
    this.owner = -1;
    this.first = around - (around % this.allocations.length);
    this.known = 0;
    // The search can stop once it has every extent up to one that is not full. A database
    // knows its own size, so it can afford haste.
    for (let index = -1, seen = 0; open || seen <= highest; seen++) {
      index = nextEntry(index, this === databaseMap && seen > 0 && seen > highest);
      if (index < 0) break;
      const entry = offsetOfEntry(index);
      const extent = extentAt(entry);
      this.note(entry, extent);
      if (extent < lowest) {
        lowest = extent;
        owner = index;
        this.locked = buffer[entry + Entry.Ending] > 0x7f;
      }
      if (extent > highest) {
        highest = extent;
        open = this.measure(entry, extent);
      }
    }
    this.owner = owner;
    return owner >= 0;
  }

  private note(entry: number, extent: number): void {
    let place = extent * volume.allocationsFor(pagesPerExtent) - this.first;
    if (place < 0 || place >= this.allocations.length) return;
    while (this.known < place) this.allocations[this.known++] = 0;
    for (let at = Entry.Allocations; at < Entry.Size; at += volume.pointerSize) {
      this.allocations[place++] = volume.pointerAt(buffer, entry + at);
    }
    this.known = Math.max(this.known, place);
  }

  /** Returns whether the extent is full. */
  private measure(entry: number, extent: number): boolean {
    const records = Math.min(buffer[entry + Entry.Records], recordsPerExtent);
    const spare = records > 0 ? -buffer[entry + Entry.LastBytes] & (recordSize - 1) : 0;
    this.length = (BigInt(extent) << 14n) + BigInt(records * recordSize - spare);
    return records === recordsPerExtent;
  }

  /** The allocation that holds a page of the file; 0 if it has none. */
  allocationOf(file: DiskFile, page: number): number {
    const wanted = div(page, volume.pagesEach);
    const place = wanted - this.first;
    if (this.owner !== file.entryOffset || place < 0 || place >= this.allocations.length) {
      takeKey(file.entryOffset);
      this.read(wanted);
    }
    return wanted - this.first < this.known ? this.allocations[wanted - this.first] : 0;
  }
}

/** A database is mapped whole. Text is read in order, so an extent or two will do. */
const databaseMap = new FileMap(filledArray(368, 0));
const textMap = new FileMap(filledArray(16, 0));

export function mapOf(file: DiskFile): FileMap {
  return file.type === FileType.Database ? databaseMap : textMap;
}

export function forgetMaps(): void {
  databaseMap.owner = -1;
  textMap.owner = -1;
}

export function refuseIfLocked(locked: boolean): void {
  if (locked) fail("That file is marked read-only.");
}

function editEntry(change: Change, index: number): Uint8Array {
  const block = change.edit(blockOfEntry(index));
  const entry = offsetOfEntry(index);
  refuseIfLocked(block[entry] !== unused && block[entry + Entry.Ending] > 0x7f);
  return block;
}

function commit(change: Change, taken: number): void {
  forgetMaps();
  volume.commit(change, taken);
}

/** Gives an entry as many allocations as `size` bytes need. Returns as `volume.commit` takes. */
function allocate(block: Uint8Array, entry: number, size: number): number {
  const used = new Uint8Array(mostAllocations);
  let wanted = volume.allocationsFor((size + 511) >> 9);
  let taken = 0;
  let freed = false;
  volume.survey(used, false);
  for (let at = entry + Entry.Allocations; at < entry + Entry.Size; at += volume.pointerSize) {
    let allocation = volume.pointerAt(block, at);
    if (wanted-- <= 0) {
      if (allocation !== 0) freed = true;
      allocation = 0;
    } else if (allocation === 0) {
      allocation = findByte(used, 0, volume.allocations, 0);
      if (allocation === volume.allocations) diskFull();
      used[allocation] = 1;
      taken++;
    }
    writeLong(block, at, volume.pointerSize, BigInt(allocation));
  }
  return freed ? -1 : taken;
}

/** Makes an extent of the file that `key` names hold so many bytes. Returns its entry's index. */
export function setExtent(extent: number, size: number): number {
  const change = new Change();
  const found = findExtent(extent);
  const index = found >= 0 ? found : volume.freeEntry();
  if (index < 0) fail("The disk's directory is full. Use another disk.");
  const block = editEntry(change, index);
  const entry = offsetOfEntry(index);
  if (found < 0) {
    fillBytes(block, entry, entry + Entry.Size, 0);
    copyBytes(key, 0, block, entry, key.length);
    block[entry + Entry.ExtentLow] = extent & 0x1f;
    block[entry + Entry.ExtentHigh] = extent >> 5;
  }
  block[entry + Entry.Records] = (size + recordSize - 1) >> 7;
  block[entry + Entry.LastBytes] = size & (recordSize - 1);
  const taken = allocate(block, entry, size);
  volume.cover(index);
  commit(change, taken);
  return index;
}

/** Takes the last extents down to `first`, as far as they share a block. Returns the next. */
function removeSome(extent: number, first: number): number {
  const change = new Change();
  let block = 0;
  for (; extent >= first; extent--) {
    const index = findExtent(extent);
    if (index < 0) continue;
    if (block !== 0 && block !== blockOfEntry(index)) break;
    block = blockOfEntry(index);
    editEntry(change, index)[offsetOfEntry(index)] = unused;
  }
  if (block !== 0) commit(change, -1);
  return extent;
}

/** Removes the file's extents from `first` on, the last first, so that it is only ever shorter. */
export function removeExtents(file: DiskFile, first: number): void {
  takeKey(file.entryOffset);
  let extent = Math.max(file.pages - 1, 0) >> 5;
  // An empty extent may follow a full one.
  if ((file.pages & (pagesPerExtent - 1)) === 0) extent++;
  while (extent >= first) extent = removeSome(extent, first);
}

/** All the extents take the new name in one change. */
export function renameExtents(file: DiskFile): void {
  const change = new Change();
  const renamed = new Uint8Array(key.length);
  let blocks = 0;
  spellKey(file);
  copyBytes(key, 0, renamed, 0, key.length);
  takeKey(file.entryOffset);
  for (let block = 0, index = nextEntry(-1); index >= 0; index = nextEntry(index)) {
    if (block !== blockOfEntry(index) && ++blocks > mostChanges)
      fail("That file is in too many pieces to be renamed safely.");
    block = blockOfEntry(index);
    copyBytes(renamed, 0, editEntry(change, index), offsetOfEntry(index), key.length);
  }
  commit(change, 0);
}
