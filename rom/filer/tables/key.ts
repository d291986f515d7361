// What an index holds, or a sort goes by: expressions, each with a direction.
import { char } from "../../toolchain/subset.ts";
import { room } from "../base/memory.ts";
import { blank, Span } from "../base/span.ts";
import { Text } from "../base/text.ts";
import { descending, Op } from "../expressions/code.ts";
import type { Compiler } from "../expressions/compiler.ts";
import { evaluate, makeKeyPart, run } from "../expressions/evaluator.ts";
import { operands } from "../expressions/operands.ts";
import { many, type Values } from "../expressions/scope.ts";
import { takeValue } from "../values/sequence.ts";
import { Computed } from "./field.ts";
import { writeRecordKey } from "./record-number.ts";
import type { Record } from "./record.ts";
import { type Table, TableSlot } from "./table.ts";

const keyPartSize = 2;
const fieldPartSize = 2 + keyPartSize;

/** The span is its code. Only the first part may have several values. */
export class IndexKey extends Span {
  parts = 0;
  isMany = false;
  private firstLength = 0;

  /** part {, part}, where a part is an expression and perhaps ASC or DESC */
  compile(compiler: Compiler): void {
    const lexer = compiler.lexer;
    const code = compiler.code;
    const from = code.to;
    this.parts = 0;
    do {
      const type =
        this.parts === 0 ? compiler.itemise(compiler.operation()) : compiler.expression();
      if (this.parts++ === 0) {
        this.isMany = type >= many;
        this.firstLength = code.to - from;
      }
      const backward = lexer.takeWord("asc,ascending,desc,descending") >= 2;
      code.push(Op.KeyPart).push((type & ~many) | (backward ? descending : 0));
    } while (lexer.takeSymbol(char(",")));
    this.point(code.bytes, from, code.to);
  }

  /** The code of the first part's value. */
  firstPart(code: Span): Span {
    return code.point(this.bytes, this.from, this.from + this.firstLength);
  }

  /** Its type, plus `descending`. */
  get firstForm(): number {
    return this.bytes[this.from + this.firstLength + 1];
  }

  /** Appends each part's column and form. False unless every part is a field that is stored. */
  listColumns(table: Table, out: Text): boolean {
    const bytes = this.bytes;
    for (let at = this.from; at < this.to; at += fieldPartSize) {
      if (
        bytes[at] !== Op.Column ||
        bytes[at + 2] !== Op.KeyPart ||
        table.field(bytes[at + 1]).computed === Computed.Live
      )
        return false;
      out.push(bytes[at + 1]).push(bytes[at + 3]);
    }
    return !this.isMany && table.text(TableSlot.Pending).isEmpty;
  }

  /** Adds the other parts to the top value on the stack. */
  appendRest(record: Values): void {
    const depth = operands.depth;
    const from = this.from + this.firstLength + keyPartSize;
    if (from < this.to) run(new Span().point(this.bytes, from, this.to), record);
    operands.depth = depth;
  }

  /** The key's bytes, for one whose first part has one value. They last as a value does. */
  bytesFor(record: Values, value: Span): Span {
    const depth = operands.depth;
    try {
      run(this, record);
      operands.depth = depth + 1;
      return operands.pop(value);
    } finally {
      operands.unwind(depth);
    }
  }

  /** Bytes that are the same for two records only if their entries are. They last as a value does. */
  material(record: Values, value: Span): Span {
    const depth = operands.depth;
    try {
      run(this.firstPart(value), record);
      operands.push(0);
      this.appendRest(record);
      return operands.pop(value);
    } finally {
      operands.unwind(depth);
    }
  }
}

/** The entries that a key gives for a record: the key's parts, and then the record's number. */
export class KeyEntries {
  /** Whether the latest entry's first part is blank. */
  isBlank = false;
  private readonly values: Text;
  private readonly rest = new Span();
  private readonly code = new Span();
  private isFirst = false;

  constructor(
    private readonly key: IndexKey,
    private readonly record: Record,
  ) {
    this.values = new Text(key.isMany ? room(operands.bytes.length) : 0);
  }

  /** Call it for each record. */
  start(): void {
    this.isFirst = true;
    if (!this.key.isMany) return;
    this.rest.pointAt(
      this.values.copy(evaluate(this.key.firstPart(this.code), this.record, this.rest)),
    );
  }

  /** The entry lasts as a value does. A record without values has one blank entry. @shortcut */
  next(entry: Span): boolean {
    let found = false;
    while (!found && takeValue(this.rest, entry)) found = !entry.isEmpty;
    if (!found && !this.isFirst) return false;
    this.isFirst = false;
    const depth = operands.depth;
    try {
      if (this.key.isMany) operands.pushSpan(found ? entry : blank);
      else run(this.key.firstPart(this.code), this.record);
      this.isBlank = operands.topStart === operands.to;
      makeKeyPart(this.key.firstForm);
      this.key.appendRest(this.record);
      writeRecordKey(operands, this.record.number);
      operands.pop(entry);
      return true;
    } finally {
      operands.unwind(depth);
    }
  }
}
