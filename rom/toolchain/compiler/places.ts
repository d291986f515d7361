// Things that can be read and assigned: variables, fields and elements.
import ts from "typescript";
import { shortFamilies } from "../bytecode/opcodes.ts";
import type { Body } from "./body.ts";
import { cellsOf, elementsOf, Kind, kindOfDeclaration, type Elements } from "./kinds.ts";
import { isField, type Field } from "./layouts.ts";
import { declarationOf, isIntrinsic, isModuleVariable, reject, skipParentheses } from "./source.ts";

export interface Place {
  readonly kind: Kind;
  /** The cells on the stack that say which place it is. Loading and storing both take them. */
  readonly addressCells: number;
  load(): void;
  store(): void;
}

/** Emits what finds the place, and returns how to use it. */
export function emitPlace(body: Body, expression: ts.Expression): Place {
  const node = skipParentheses(expression);
  const local = body.localNamed(node);
  if (local) return numbered(body, "local", local.index, local.kind);
  if (ts.isElementAccessExpression(node)) {
    const elements = elementsOf(
      body.checker,
      body.checker.getTypeAtLocation(node.expression),
      node,
    );
    body.emit(node.expression, Kind.Reference);
    body.emit(node.argumentExpression, Kind.Signed);
    return elementPlace(body, elements);
  }
  const declaration = declarationOf(body.checker, node);
  if (declaration && isIntrinsic(declaration)) reject(node, "This does not exist in the machine.");
  if (declaration && isModuleVariable(declaration)) {
    const kind = kindOfDeclaration(body.checker, declaration);
    return numbered(body, "global", body.statics.globalIndex(declaration), kind);
  }
  if (declaration && isField(declaration) && ts.isPropertyAccessExpression(node)) {
    const owner = node.expression;
    const inFirstLocal =
      (owner.kind === ts.SyntaxKind.ThisKeyword && body.hasThis) ||
      body.localNamed(owner)?.index === 0;
    if (inFirstLocal) return ownPlace(body, declaration);
    body.emit(owner, Kind.Reference);
    return fieldPlace(body, declaration);
  }
  if (ts.isIdentifier(node)) {
    reject(node, `A function sees its own variables and the module's. Pass ${node.text} to it.`);
  }
  return reject(node, "This is not a variable, a field or an element.");
}

function numbered(body: Body, space: "local" | "global", index: number, kind: Kind): Place {
  const setter = space === "local" ? "setLocal" : "setGlobal";
  return {
    kind,
    addressCells: 0,
    load: () => body.code.load(space, index, cellsOf(kind)),
    store: () => body.code.store(setter, index, cellsOf(kind)),
  };
}

/** A field of the object in local 0. */
export function ownPlace(body: Body, field: Field): Place {
  const offset = body.unit.layouts.offsetOf(field);
  const kind = kindOfDeclaration(body.checker, field);
  const object = (): void => body.code.indexed("local", 0);
  const place = fieldPlace(body, field);
  if (offset + cellsOf(kind) > shortFamilies.setOwn) {
    object();
    return place;
  }
  return {
    kind,
    addressCells: 0,
    load() {
      object();
      place.load();
    },
    store: () => body.code.store("setOwn", offset, cellsOf(kind)),
  };
}

/** A field of the object on the stack. */
export function fieldPlace(body: Body, field: Field): Place {
  return cellPlace(body, body.unit.layouts.offsetOf(field), kindOfDeclaration(body.checker, field));
}

function cellPlace({ code }: Body, offset: number, kind: Kind): Place {
  return {
    kind,
    addressCells: 1,
    load: () => code.indexed(kind === Kind.Long ? "longField" : "field", offset),
    store: () => code.indexed(kind === Kind.Long ? "setLongField" : "setField", offset),
  };
}

/** The element whose array and index are on the stack. */
export function elementPlace(body: Body, { kind, size }: Elements): Place {
  if (size === 4) {
    body.runtime("longElement");
    return cellPlace(body, 0, kind);
  }
  return {
    kind,
    addressCells: 2,
    load: () => body.code.plain(size === 1 ? "loadByte" : "loadCell"),
    store: () => body.code.plain(size === 1 ? "storeByte" : "storeCell"),
  };
}
