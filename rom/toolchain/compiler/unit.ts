// The program being compiled. Only what the entry can reach is ever asked for.
import ts from "typescript";
import type {
  Cell,
  DataItem,
  FunctionItem,
  Instruction,
  PrimitiveItem,
  Routine,
  Selector,
  StringItem,
} from "../bytecode/items.ts";
import { sameShape, shapeOf, type Shape } from "./kinds.ts";
import { constructorOf, Layouts, type Method } from "./layouts.ts";
import { fileOf, isPrimitive, lineOf, reject, type Source } from "./source.ts";

/** A class stands for its constructor, written or not. */
export type Callable = ts.FunctionDeclaration | ts.ArrowFunction | Method | ts.ClassDeclaration;
type VirtualMethod = Method | ts.MethodSignature;

function obtain<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  const value = map.get(key) ?? make();
  map.set(key, value);
  return value;
}

function nameOf(node: Callable): string {
  if (ts.isClassDeclaration(node)) return `new ${node.name?.text}`;
  const name = node.name?.getText() ?? "arrow";
  return ts.isClassDeclaration(node.parent) ? `${node.parent.name?.text}.${name}` : name;
}

function isMarkedShortcut(node: ts.Node | undefined): boolean {
  return !!node && ts.getJSDocTags(node).some(({ tagName }) => tagName.text === "shortcut");
}

export class Unit {
  readonly checker: ts.TypeChecker;
  readonly layouts: Layouts;
  /** Functions that have been asked for and not yet compiled. */
  readonly waiting: [Callable, FunctionItem][] = [];
  private readonly functions = new Map<Callable, FunctionItem>();
  private readonly helpers = new Map<string, FunctionItem>();
  private readonly primitives = new Map<string, PrimitiveItem>();
  private readonly strings = new Map<string, StringItem>();
  private readonly tables = new Map<ts.ClassDeclaration, DataItem & { contents: Cell[] }>();
  private readonly selectors = new Map<string, Selector & { calls: Set<VirtualMethod> }>();

  constructor(
    source: Source,
    readonly checked: boolean,
  ) {
    this.checker = source.checker;
    this.layouts = new Layouts(source);
  }

  functionFor(node: Callable): FunctionItem {
    return obtain(this.functions, node, () => {
      const item: FunctionItem = {
        sort: "function",
        name: nameOf(node),
        file: fileOf(node),
        position: node.getStart(),
        line: lineOf(node),
        hasShortcut: isMarkedShortcut(ts.isClassDeclaration(node) ? constructorOf(node) : node),
        parameterCells: 0,
        localCells: 0,
        code: [],
      };
      this.waiting.push([node, item]);
      return item;
    });
  }

  /** A function that the compiler itself writes for a class. */
  helperFor(
    owner: ts.ClassDeclaration,
    role: string,
    code: Instruction[],
    parameterCells: number,
  ): FunctionItem {
    const file = fileOf(owner);
    const name = `${role} ${owner.name?.text}`;
    const source = { owner: { name, file }, line: lineOf(owner) };
    const whole = [...code, { form: "plain", name: "return" } as const];
    return obtain(this.helpers, `${file}:${owner.pos}:${name}`, () => ({
      sort: "function" as const,
      name,
      file,
      position: owner.getStart(),
      line: source.line,
      parameterCells,
      localCells: 0,
      code: whole.map((each) => ({ ...each, source })),
    }));
  }

  routineFor(node: Callable): Routine {
    return isPrimitive(node) ? this.primitive(nameOf(node)) : this.functionFor(node);
  }

  primitive(name: string): PrimitiveItem {
    return obtain(this.primitives, name, () => ({ sort: "primitive", name }));
  }

  /** Each module has its own copy, so that a message is never far from its code. */
  string(text: string, where: ts.Node): StringItem {
    const file = fileOf(where);
    if (text.includes("\0")) reject(where, "A string cannot hold a zero. Use a Uint8Array.");
    return obtain(this.strings, `${file}:${text}`, () => ({ sort: "string", file, text }));
  }

  /** An arrow function takes the shape that its place asks for. */
  shapeOf(node: ts.SignatureDeclaration): Shape {
    const wanted = ts.isArrowFunction(node) ? this.checker.getContextualType(node) : undefined;
    const signature =
      wanted?.getNonNullableType().getCallSignatures().at(0) ??
      this.longerSignature(node) ??
      this.checker.getSignatureFromDeclaration(node);
    return shapeOf(this.checker, signature ?? reject(node, "This has no signature."), node);
  }

  /** A method may leave off the last parameters of the interface that it implements. */
  longerSignature(node: ts.SignatureDeclaration): ts.Signature | undefined {
    if (!ts.isMethodDeclaration(node) || !ts.isClassDeclaration(node.parent)) return undefined;
    return (node.parent.heritageClauses ?? [])
      .filter(({ token }) => token === ts.SyntaxKind.ImplementsKeyword)
      .flatMap(({ types }) => types)
      .flatMap(
        (type) => this.checker.getTypeAtLocation(type).getProperty(node.name.getText()) ?? [],
      )
      .flatMap((method) => this.checker.getTypeOfSymbol(method).getCallSignatures())
      .find(({ parameters }) => parameters.length > node.parameters.length);
  }

  tableFor(owner: ts.ClassDeclaration): DataItem {
    return obtain(this.tables, owner, () => ({
      sort: "data" as const,
      file: fileOf(owner),
      length: null,
      contents: [0],
    }));
  }

  selectorFor(method: VirtualMethod): Selector {
    const name = method.name.getText();
    const selector = obtain(this.selectors, name, () => ({
      slot: 0,
      calls: new Set<VirtualMethod>(),
    }));
    selector.calls.add(method);
    return selector;
  }

  /** Fills the method tables with what calls so far can reach, which may ask for more functions. */
  fillTables(): void {
    for (const table of this.tables.values()) table.contents.fill(0);
    for (const [name, selector] of this.selectors) {
      const entries = [...this.tables].flatMap(([owner, table]) => {
        const calls = [...selector.calls].filter((call) =>
          this.layouts.derives(owner, call.parent),
        );
        const method = this.layouts.findMethod(owner, name);
        if (calls.length === 0) return [];
        if (!method || calls.some((call) => !sameShape(this.shapeOf(call), this.shapeOf(method)))) {
          reject(
            method ?? owner,
            `Write ${name} as a method with the very types that it overrides.`,
          );
        }
        return [{ cells: table.contents, routine: this.functionFor(method) }];
      });
      selector.slot = 0;
      while (entries.some(({ cells }) => typeof cells[selector.slot] === "object")) selector.slot++;
      for (const { cells, routine } of entries) {
        while (cells.length < selector.slot) cells.push(0);
        cells[selector.slot] = routine;
      }
    }
  }
}
