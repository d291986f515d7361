// The instruction set that every kernel interprets.
//
// It is a stack machine of 16-bit cells. A bigint is two cells, the high one on top and at the
// higher address. An object is the address of its first cell; an array is the address of its first
// element, with its length in elements in the cell before. Null and false are 0, true is 1.
//
// Stack effects are written (before -- after), top on the right. `n`, `k` and `to` are one-byte
// operands. `to` is an offset in the running chunk (see program.ts). The checked kernel faults on
// overflow and on an index out of range; the shipped one need not look.

/** Families whose opcode holds the operand `n`, from 0 to one less than the count. */
export const shortFamilies = {
  /** ( -- n) */
  small: 16,
  /** ( -- local n) */
  local: 12,
  /** ( -- local n, local n + 1) */
  localPair: 4,
  /** (value -- ) */
  setLocal: 10,
  /** ( -- cell n of the object in local 0) */
  own: 16,
  /** (value -- ) */
  setOwn: 12,
  /** (object -- its cell n) */
  field: 16,
  /** (object value -- ) */
  setField: 4,
  /** ( -- constants[n]) */
  common: 34,
  /** Calls routines[n]. */
  quick: 72,
} as const;

/** The other instructions, each with the number of operand bytes it takes. */
export const plainInstructions = {
  /** n ( -- n) */
  byte: 1,
  /** low high ( -- word) */
  word: 2,
  /** n ( -- constants[n]) */
  constant: 1,
  /** n ( -- the program address with the running page's number and low byte n) */
  near: 1,

  /** n ( -- local n) */
  localAt: 1,
  /** n (value -- ) */
  setLocalAt: 1,
  /** n ( -- ) adds 1 to signed local n. */
  incrementLocal: 1,
  /** n ( -- the cell at heapStart + 2n) */
  global: 1,
  /** n (value -- ) */
  setGlobal: 1,
  /** n (object -- its cell n), n up to 127 */
  fieldAt: 1,
  /** n (object value -- ) */
  setFieldAt: 1,
  /** n (object -- low high) from cells n and n + 1 */
  longField: 1,
  /** n (object low high -- ) */
  setLongField: 1,

  /** (bytes index -- byte) */
  loadByte: 0,
  /** (bytes index value -- ) stores the low byte. */
  storeByte: 0,
  /** (array index -- cell) */
  loadCell: 0,
  /** (array index value -- ) */
  storeCell: 0,
  /** (array -- length) */
  length: 0,

  /** (a -- a a) */
  dup: 0,
  /** (a b -- a b a b) */
  dupPair: 0,
  /** (a -- ) */
  drop: 0,

  /** (a b -- a+b) signed */
  add: 0,
  /** (a b -- a-b) signed */
  subtract: 0,
  addUnsigned: 0,
  subtractUnsigned: 0,
  /** (a -- a+1) signed */
  increment: 0,
  /** (a -- a-1) signed */
  decrement: 0,
  and: 0,
  or: 0,
  xor: 0,
  /** (a -- a === 0) */
  not: 0,
  /** (a -- a) faults with Overflow if bit 15 is set. Only checked builds have it. */
  checkSign: 0,

  /** (a b -- 0 or 1); these and the jumps below are signed. */
  equal: 0,
  notEqual: 0,
  less: 0,
  lessOrEqual: 0,
  greater: 0,
  greaterOrEqual: 0,

  /** to ( -- ) */
  jump: 1,
  /** to (a -- ) */
  jumpIfZero: 1,
  jumpIfNotZero: 1,
  /** to (a b -- ) */
  jumpIfEqual: 1,
  jumpIfNotEqual: 1,
  jumpIfLess: 1,
  jumpIfLessOrEqual: 1,
  jumpIfGreater: 1,
  jumpIfGreaterOrEqual: 1,
  /** k to: if the top cell equals k, drops it and jumps; otherwise leaves it. */
  case: 2,
  /** chunks to: moves by a signed number of 256-byte chunks, then jumps. */
  jumpFar: 2,

  /** low high: calls a program address. */
  call: 2,
  /** n: calls what `near n` would push. */
  callNear: 1,
  /** n: calls routines[n]. */
  callRoutine: 1,
  /** (arguments address -- results) */
  callReference: 0,
  /** n k: calls cell n of the table that is cell 0 of the object lying k cells below the top. */
  callMethod: 2,
  /** Leaves the function. Its results are already on the stack. */
  return: 0,
  /** Opens a function that makes objects: keeps the heap's top in its last local. */
  markHeap: 0,
  /** Puts that back, and returns. */
  leave: 0,

  /** to: notes the frame, the stack's depth, the heap's top and limit, and where to catch. */
  try: 1,
  /** Forgets the latest note. */
  endTry: 0,
  /** (error -- ) takes the latest note, restores all it holds, and jumps there with ( -- error). */
  throw: 0,
} as const;

export type ShortFamily = keyof typeof shortFamilies;
export type PlainInstruction = keyof typeof plainInstructions;
export type Mnemonic = ShortFamily | PlainInstruction;

/** The mnemonic of each opcode. A family's members are neighbours; those with most operands are last. */
export const mnemonics: readonly Mnemonic[] = [
  ...Object.entries(shortFamilies).flatMap(([family, count]) =>
    new Array<ShortFamily>(count).fill(family as ShortFamily),
  ),
  ...(Object.keys(plainInstructions) as PlainInstruction[]).sort(
    (a, b) => plainInstructions[a] - plainInstructions[b],
  ),
];

const opcodes = new Map(mnemonics.map((mnemonic) => [mnemonic, mnemonics.indexOf(mnemonic)]));

/** An instruction's opcode, or the first of a family's. */
export function opcodeOf(mnemonic: Mnemonic): number {
  return opcodes.get(mnemonic) ?? -1;
}

export function operandCount(opcode: number): number {
  const mnemonic = mnemonics[opcode];
  return mnemonic in plainInstructions ? plainInstructions[mnemonic as PlainInstruction] : 0;
}

export const firstWithOperand = mnemonics.findIndex((_, opcode) => operandCount(opcode) === 1);
export const firstWithTwo = mnemonics.findIndex((_, opcode) => operandCount(opcode) === 2);
