// What the compiler hands to the linker: code and data that refer to each other, with no addresses.
import type { PlainInstruction, plainInstructions } from "./opcodes.ts";

export interface FunctionItem {
  readonly sort: "function";
  readonly name: string;
  readonly file: string;
  /** Its place in the file, by which neighbours in the source share a page. */
  readonly position: number;
  readonly line: number;
  /** It is marked `@shortcut`. */
  readonly hasShortcut?: boolean;
  neverReturns?: boolean;
  parameterCells: number;
  localCells: number;
  code: Instruction[];
}

export interface StringItem {
  readonly sort: "string";
  readonly file: string;
  readonly text: string;
}

export interface PrimitiveItem {
  readonly sort: "primitive";
  readonly name: string;
}

/** A kernel's own version of a function, which may hand the harder cases back to the bytecode. */
export interface ShortcutItem {
  readonly sort: "shortcut";
  readonly name: string;
  readonly address: number;
  readonly fallback: FunctionItem | null;
  /** The static objects that it may use. */
  readonly objects: readonly Cell[];
}

/** A static object or array. */
export interface DataItem {
  readonly sort: "data";
  readonly file: string;
  /** An array's length; null for an object. */
  readonly length: number | null;
  readonly contents: Cell[] | Uint8Array;
}

export type Routine = FunctionItem | PrimitiveItem | ShortcutItem;
export type Item = Routine | StringItem | DataItem;
export type Cell = number | Item;

export interface Label {
  /** Cells on the stack on arrival, once a jump has said. */
  depth: number | null;
}

/** A method name's place in every method table, settled once all calls are known. */
export interface Selector {
  slot: number;
}

export type Branch = Exclude<Extract<PlainInstruction, `jump${string}`>, "jumpFar"> | "try";
export type Indexed =
  | "local"
  | "localPair"
  | "setLocal"
  | "incrementLocal"
  | "global"
  | "setGlobal"
  | "own"
  | "setOwn"
  | "field"
  | "setField"
  | "longField"
  | "setLongField";

/** The instructions without operands that the compiler emits. */
export type Plain = Exclude<
  {
    [Name in PlainInstruction]: (typeof plainInstructions)[Name] extends 0 ? Name : never;
  }[PlainInstruction],
  "callReference"
>;

/** In cells of the stack. */
export interface CallEffect {
  readonly takes: number;
  readonly leaves: number;
}

export type Operation =
  | { readonly form: "plain"; readonly name: Plain }
  /** `owner` is the variable of a `setOwn`, if that is not 0. It must end up as local 0. */
  | {
      readonly form: "indexed";
      readonly name: Indexed;
      readonly index: number;
      readonly owner?: number;
    }
  | { readonly form: "push"; readonly value: Cell }
  | ({ readonly form: "call"; readonly routine: Routine } & CallEffect)
  | ({ readonly form: "callMethod"; readonly selector: Selector } & CallEffect)
  | ({ readonly form: "callReference" } & CallEffect)
  | { readonly form: "branch"; readonly name: Branch; readonly label: Label }
  | { readonly form: "case"; readonly value: number; readonly label: Label }
  | { readonly form: "label"; readonly label: Label };

/** Where an instruction was written, which is another function once that is inlined. */
export interface SourceLine {
  readonly owner: Pick<FunctionItem, "name" | "file">;
  readonly line: number;
}

export type Instruction = Operation & { readonly source: SourceLine };

export interface CompiledProgram {
  readonly checked: boolean;
  readonly entry: FunctionItem;
  /** The first values of the module variables. */
  readonly globals: readonly Cell[];
  /** The cell of each "Class.field". */
  readonly fields: ReadonlyMap<string, number>;
  /** Each exported static object, and as "name.field" those that it holds. */
  readonly objects: ReadonlyMap<string, Cell>;
}

export const oppositeBranch: Partial<Record<Branch, Branch>> = {
  jumpIfZero: "jumpIfNotZero",
  jumpIfNotZero: "jumpIfZero",
  jumpIfEqual: "jumpIfNotEqual",
  jumpIfNotEqual: "jumpIfEqual",
  jumpIfLess: "jumpIfGreaterOrEqual",
  jumpIfGreaterOrEqual: "jumpIfLess",
  jumpIfGreater: "jumpIfLessOrEqual",
  jumpIfLessOrEqual: "jumpIfGreater",
};
