// Collects one function's instructions, and keeps count of its stack and its locals.
import { effectOf } from "../bytecode/effects.ts";
import type {
  Branch,
  Cell,
  Indexed,
  Instruction,
  Label,
  Operation,
  Plain,
  SourceLine,
} from "../bytecode/items.ts";

export function newLabel(): Label {
  return { depth: null };
}

export class CodeBuilder {
  readonly instructions: Instruction[] = [];
  line = 0;
  depth = 0;
  deepest = 0;
  localsInUse = 0;
  mostLocals = 0;

  /** Each variable has a number of its own. The optimizer gives them locals. */
  private variables = 0;

  constructor(private readonly owner: SourceLine["owner"]) {}

  emit(operation: Operation): void {
    const [takes, leaves] = effectOf(operation);
    this.instructions.push({ ...operation, source: { owner: this.owner, line: this.line } });
    this.depth += leaves - takes;
    this.deepest = Math.max(this.deepest, this.depth);
  }

  plain(name: Plain): void {
    this.emit({ form: "plain", name });
  }

  indexed(name: Indexed, index: number): void {
    this.emit({ form: "indexed", name, index });
  }

  push(...cells: Cell[]): void {
    for (const value of cells) this.emit({ form: "push", value });
  }

  drop(cells: number): void {
    for (let i = 0; i < cells; i++) this.plain("drop");
  }

  duplicate(cells: number): void {
    if (cells > 0) this.plain(cells === 1 ? "dup" : "dupPair");
  }

  branch(name: Branch, label: Label): void {
    this.emit({ form: "branch", name, label });
    label.depth ??= this.depth + (name === "try" ? 1 : 0);
  }

  case(value: number, label: Label): void {
    this.emit({ form: "case", value, label });
    label.depth ??= this.depth - 1;
  }

  place(label: Label): void {
    this.depth = label.depth ??= this.depth;
    this.emit({ form: "label", label });
  }

  /** The locals stay taken until the `scoped` call around this one ends. */
  takeLocals(cells: number): number {
    this.localsInUse += cells;
    this.mostLocals = Math.max(this.mostLocals, this.localsInUse);
    this.variables += cells;
    return this.variables - cells;
  }

  scoped(emit: () => void): void {
    const before = this.localsInUse;
    emit();
    this.localsInUse = before;
  }

  load(name: "local" | "global", first: number, cells: number): void {
    for (let i = 0; i < cells; i++) this.indexed(name, first + i);
  }

  store(name: "setLocal" | "setGlobal" | "setOwn", first: number, cells: number): void {
    for (let i = cells - 1; i >= 0; i--) this.indexed(name, first + i);
  }

  /** Moves the top of the stack to new locals. */
  spill(cells: number): number {
    const first = this.takeLocals(cells);
    this.store("setLocal", first, cells);
    return first;
  }
}
