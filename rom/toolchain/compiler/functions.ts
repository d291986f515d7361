// Whole functions, methods and constructors.
import ts from "typescript";
import type { FunctionItem } from "../bytecode/items.ts";
import { maxOtherLocalCells, maxParameterCells, maxStackCells } from "../bytecode/program.ts";
import { constructorParameters, isSuperCall } from "./allocation-forms.ts";
import { allocatesInFrame, isZero } from "./allocations.ts";
import { Body } from "./body.ts";
import { emitArguments } from "./calls.ts";
import { CodeBuilder, newLabel } from "./code-builder.ts";
import { emitExpression } from "./expressions.ts";
import { cellsOf, Kind, kindOfDeclaration } from "./kinds.ts";
import { constructorOf, parameterFields } from "./layouts.ts";
import { ownPlace } from "./places.ts";
import { lineOf, reject } from "./source.ts";
import { Statements } from "./statements.ts";
import type { Statics } from "./statics.ts";
import type { Callable, Unit } from "./unit.ts";

export function compileFunction(
  unit: Unit,
  statics: Statics,
  node: Callable,
  item: FunctionItem,
): void {
  const body = new Body(unit, statics, new CodeBuilder(item), emitExpression);
  const { code } = body;
  code.line = lineOf(node);
  body.hasThis = !ts.isFunctionDeclaration(node) && !ts.isArrowFunction(node);
  code.takeLocals(Number(body.hasThis));
  const parameters = ts.isClassDeclaration(node)
    ? constructorParameters(unit, node)
    : node.parameters;
  const kinds = ts.isClassDeclaration(node)
    ? parameters.map((parameter) => kindOfDeclaration(unit.checker, parameter))
    : unit.shapeOf(node).parameters;
  kinds.forEach((kind, index) => {
    if (index < parameters.length) body.declare(parameters[index], kind);
    else code.takeLocals(cellsOf(kind));
  });
  item.parameterCells = code.localsInUse;

  if (ts.isClassDeclaration(node)) emitConstructor(body, node);
  else emitBody(body, node);
  code.plain("return");

  item.localCells = code.mostLocals - item.parameterCells;
  item.code = code.instructions;
  if (item.parameterCells > maxParameterCells) reject(node, "Too many parameters. Pass an object.");
  if (item.localCells > maxOtherLocalCells)
    reject(node, "Too many variables. Split this function.");
  if (code.deepest > maxStackCells)
    reject(node, "An expression here is too deep. Name a part of it.");
}

function emitBody(body: Body, node: Exclude<Callable, ts.ClassDeclaration>): void {
  const { code } = body;
  const block = node.body ?? reject(node, "This function has no body.");
  if (node.asteriskToken || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async) {
    reject(node, "There are no generators and no async. Write a plain function.");
  }
  const allocates = allocatesInFrame(body, block);
  if (allocates) code.plain("markHeap");
  const exit = newLabel();
  const statements = new Statements(body, body.unit.shapeOf(node).result, exit);
  if (ts.isBlock(block)) statements.emitAll(block.statements);
  else statements.emitReturn(block, block);
  code.place(exit);
  if (!allocates) return;
  code.plain("leave");
  code.mostLocals++;
}

/** A constructor gets a zeroed object, and returns it. What it makes lives as long as the object. */
function emitConstructor(body: Body, owner: ts.ClassDeclaration): void {
  const { code } = body;
  body.keepsObjects = true;
  const statements = [...(constructorOf(owner)?.body?.statements ?? [])];
  const superCall = statements.find(isSuperCall);
  if (superCall && superCall !== statements.shift()) reject(superCall, "Call super() first.");
  emitBaseCall(body, owner, superCall?.expression);
  for (const field of parameterFields(owner)) {
    const place = ownPlace(body, field);
    code.load("local", body.locals.get(field)?.index ?? 0, cellsOf(place.kind));
    place.store();
  }
  for (const field of owner.members.filter(ts.isPropertyDeclaration)) {
    if (field.initializer === undefined || isZero(body, field.initializer)) continue;
    const place = ownPlace(body, field);
    body.emit(field.initializer, place.kind);
    place.store();
  }
  const exit = newLabel();
  new Statements(body, Kind.Void, exit).emitAll(statements);
  code.place(exit);
  code.indexed("local", 0);
}

function emitBaseCall(body: Body, owner: ts.ClassDeclaration, call?: ts.CallExpression): void {
  const { unit, code } = body;
  const base = unit.layouts.baseOf(owner);
  if (base === undefined) return;
  const before = code.depth;
  code.load("local", 0, call ? 1 : code.localsInUse);
  if (call) emitArguments(body, constructorParameters(unit, base), call.arguments, call);
  body.call(unit.functionFor(base), code.depth - before, 1);
  code.drop(1);
}
