// Reads a database by docs/file-format.md alone, sharing no code with the filer.

function crc(bytes: Buffer, seed: number) {
  for (const byte of bytes) {
    seed ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) seed = ((seed << 1) ^ (seed & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return seed;
}

function sequence(bytes: Buffer) {
  const values: Buffer[] = [];
  for (let at = 0; at < bytes.length;) {
    const long = bytes[at] >= 0x80;
    const length = long ? bytes.readUint16BE(at) & 0x7fff : bytes[at];
    at += (long ? 2 : 1) + length;
    values.push(bytes.subarray(at - length, at));
  }
  return values;
}

function numberOf([head, ...rest]: Buffer) {
  const negative = head < 128;
  const pairs = negative
    ? rest.slice(0, -1).map((byte) => 101 - byte)
    : rest.map((byte) => byte - 1);
  const digits = pairs.map((pair) => String(pair).padStart(2, "0")).join("");
  return Number(`${negative ? "-" : ""}0.${digits}0e${negative ? 89 - head : head - 166}`);
}

function valueOf(bytes: Buffer, type: number) {
  if (bytes.length === 0) return null;
  if (type <= 3) return bytes.toString();
  if (type <= 7) return numberOf(bytes);
  const moment = ((bytes[0] - 1) << 14) | ((bytes[1] & 0x7f) << 7) | (bytes[2] & 0x7f);
  if (type === 9) return new Date(1000 * moment).toISOString().slice(11, 19);
  return new Date(Date.parse("0001-01-01") + (moment - 1) * 86_400_000).toISOString().slice(0, 10);
}

const keyLengthOf = (first: number) => Math.clz32(~first << 24);

export class Reader {
  private readonly header: Buffer;

  constructor(private readonly file: Buffer) {
    const sound = [this.place(0), this.place(1)].filter(
      (copy) => copy.readUint16LE(10) === crc(copy.subarray(12), copy.readUint16LE(8)),
    );
    [this.header] = sound.sort((one, other) => other.readUint32LE(16) - one.readUint32LE(16));
  }

  private place(number: number) {
    return this.file.subarray(512 * number, 512 * (number + 1));
  }

  private word(offset: number) {
    return this.header.readUint16LE(offset);
  }

  private page(number: number) {
    const range = (count: number) => Array.from({ length: count }, (_, index) => index);
    const slot = range(this.word(30)).find((each) => this.word(64 + 2 * each) === number);
    const overflow = range(this.word(34)).map((each) => this.place(this.word(32) + each));
    const page =
      slot === undefined
        ? (overflow.find((each) => each.readUint16LE(2) === number) ?? this.place(number))
        : this.place(2 + slot);
    if (page.readUint16LE(0) !== crc(page.subarray(2), this.word(12)))
      throw new Error(`Page ${number} is damaged.`);
    return page;
  }

  entries(root: number): Buffer[] {
    const page = this.page(root);
    const entries: Buffer[] = [];
    for (let at = 13; at < page.readUint16LE(11); at += 2 + page[at + 1]) {
      const shared = entries.at(-1)?.subarray(0, page[at] & 0x7f) ?? Buffer.alloc(0);
      entries.push(Buffer.concat([shared, page.subarray(at + 2, at + 2 + page[at + 1])]));
    }
    if (page[10] === 1) return entries;
    return entries.flatMap((entry) => this.entries(entry.readUint16LE(entry.length - 5)));
  }

  private blobs(root: number, keyLength: (first: number) => number) {
    const blobs: { key: Buffer; marks: number; bytes: Buffer }[] = [];
    for (const entry of this.entries(root)) {
      const length = keyLength(entry[0]);
      const [marks, piece] = [entry[length], entry.subarray(length + 1)];
      const last = blobs.at(-1)!;
      if (marks >= 0x80) last.bytes = Buffer.concat([last.bytes, piece]);
      else blobs.push({ key: entry.subarray(0, length), marks, bytes: piece });
    }
    return blobs;
  }

  /** Each table's records, less those that are hidden, and the entries of its indexes. */
  tables() {
    const definitions = this.blobs(this.word(30) + 2, () => 3).filter(({ key }) => key[0] === 9);
    return definitions.map(({ key, bytes }) => {
      const [[head, name], ...items] = sequence(bytes).map(sequence);
      const fields = items.filter(([each]) => each[0] === 2 && each[3] !== 1);
      const hasTray = this.word(48) === 1 && this.word(50) === key[1];
      const records = [head.readUint16LE(6), ...(hasTray ? [this.word(46)] : [])]
        .flatMap((root) => this.blobs(root, keyLengthOf))
        .filter(({ marks }) => (marks & 6) === 0)
        .map((record) => {
          const values = sequence(record.bytes);
          const named = fields.map(([[, column, type, , repeats], fieldName]) => {
            const value = values[column] ?? Buffer.alloc(0);
            const each = (element: Buffer) => valueOf(element, type);
            if (repeats === 1) return [fieldName.toString(), each(value)];
            const elements = value[0] > 0 ? [value] : sequence(value).slice(1);
            return [fieldName.toString(), elements.map(each)];
          });
          return Object.fromEntries(named);
        });
      const indexes = items
        .filter(([each]) => each[0] === 3)
        .map(([each]) => this.entries(each.readUint16LE(6)));
      return { name: name.toString(), records, indexes };
    });
  }
}
