// The cells of a text file, in any of the formats that can be imported.
import { char } from "../../toolchain/subset.ts";
import { comma, findItem, newLine } from "../base/lists.ts";
import { roomLeaving } from "../base/memory.ts";
import { blank, Span } from "../base/span.ts";
import { Text } from "../base/text.ts";
import type { TextReader } from "../storage/text-files.ts";
import { recordRoom } from "../tables/record.ts";
import { Format, type TextFormat } from "./text-formats.ts";

export class Cells {
  readonly text = new Text(roomLeaving(9000, 600, recordRoom));
  /** The latest cell was the last of its record. */
  isLast = true;
  /** It did not fit in `text`. */
  isTooLong = false;

  constructor(
    readonly file: TextReader,
    readonly manner: TextFormat,
  ) {
    if (manner.format !== Format.Dif) return;
    while (file.readLine(this.text) && findItem("data", this.text) < 0);
    file.readLine(this.text);
    file.readLine(this.text);
    this.nextDif();
  }

  /** Whether another record follows. */
  get hasMore(): boolean {
    const file = this.file;
    while (this.manner.format < Format.Lines && file.peek() === newLine) file.take();
    return file.peek() >= 0;
  }

  private keep(byte: number): void {
    if (this.text.room === 0) this.isTooLong = true;
    else this.text.push(byte);
  }

  private readUpTo(separator: number, ending: number, quote: number): void {
    const file = this.file;
    let isQuoted = file.peek() === quote;
    let byte = isQuoted ? file.take() : 0;
    for (;;) {
      file.takeRun(this.text, isQuoted ? quote : separator, ending);
      if ((byte = file.take()) < 0 || (!isQuoted && (byte === separator || byte === ending))) break;
      if (isQuoted && byte === quote && file.peek() !== quote) isQuoted = false;
      else this.keep(isQuoted && byte === quote ? file.take() : byte);
    }
    this.isLast = byte !== separator;
  }

  /** Reads a pair of lines. A marker ends the record, and is no cell. */
  private nextDif(): boolean {
    const file = this.file;
    const kind = file.peek();
    this.readUpTo(comma, newLine, -1);
    this.text.clear();
    this.readUpTo(-1, newLine, -1);
    if (kind !== char("0")) this.text.clear();
    const end = this.text.to;
    this.readUpTo(-1, newLine, char('"'));
    const word = new Span().point(this.text.bytes, end, this.text.to);
    if (kind === char("0") && findItem("v", word) === 0) this.text.to = end;
    else if (kind === char("0")) this.text.copy(findItem("true,false", word) < 0 ? blank : word);
    this.isLast = file.peek() === char("-") || file.peek() < 0;
    return kind !== char("-");
  }

  /** Reads the next cell. A fixed one has the width. */
  next(width: number, isLastField: boolean): void {
    const file = this.file;
    const manner = this.manner;
    this.text.clear();
    if (manner.format === Format.Delimited)
      this.readUpTo(manner.separator, manner.ending, manner.quote);
    else if (manner.format === Format.Lines) {
      this.readUpTo(-1, newLine, -1);
      this.isLast = isLastField;
    } else if (manner.format === Format.Fixed) {
      while (
        file.peek() >= 0 &&
        file.peek() !== newLine &&
        ((file.peek() & 0xc0) === 0x80 || width-- > 0)
      )
        this.keep(file.take());
      this.isLast = file.peek() === newLine || file.peek() < 0;
    } else {
      this.nextDif();
      if (!this.isLast) return;
      // The marker that follows.
      for (let lines = 2; lines > 0 && file.peek() >= 0;) lines -= Number(file.take() === newLine);
    }
  }
}
