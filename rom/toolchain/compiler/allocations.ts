// Making objects while the program runs, and the rules that keep them within their lives.
import ts from "typescript";
import { allocationOf, constructorParameters, type Allocation } from "./allocation-forms.ts";
import type { Body } from "./body.ts";
import { emitArguments } from "./calls.ts";
import { newLabel } from "./code-builder.ts";
import { Kind, type Elements } from "./kinds.ts";
import { elementPlace, fieldPlace } from "./places.ts";
import { declarationOf, intrinsicName, reject, skipParentheses } from "./source.ts";

/** Whether running this node makes objects in its function's frame. */
export function allocatesInFrame(body: Body, node: ts.Node): boolean {
  if (ts.isArrowFunction(node)) return false;
  if (ts.isCallExpression(node) && intrinsicName(body.checker, node.expression) === "keep")
    return false;
  if (ts.isExpression(node) && allocationOf(body.unit, node)) return true;
  return ts.forEachChild(node, (child) => allocatesInFrame(body, child)) ?? false;
}

/** Rejects a value that is plainly in this frame, where it would outlive the frame. */
export function requireLasting(body: Body, expression: ts.Expression): void {
  const node = skipParentheses(expression);
  if (ts.isConditionalExpression(node)) {
    requireLasting(body, node.whenTrue);
    return requireLasting(body, node.whenFalse);
  }
  const variable = body.localNamed(node) && declarationOf(body.checker, node);
  const value = variable && ts.isVariableDeclaration(variable) ? variable.initializer : node;
  if (!body.keepsObjects && value && allocationOf(body.unit, value)) {
    reject(node, "This object ends with its function. Have the caller make it, or use an arena.");
  }
}

export function emitAllocation(body: Body, allocation: Allocation, node: ts.Expression): Kind {
  const { code } = body;
  if (body.loopDepth > 0 && !body.keepsObjects) {
    reject(node, "This would fill the frame, one object a turn. Make it before the loop.");
  }
  switch (allocation.form) {
    case "instance":
      emitInstance(body, allocation.owner, allocation.values, node);
      break;
    case "record":
      code.push(allocation.cells);
      body.runtime("newObject");
      for (const [field, value] of allocation.values) {
        code.plain("dup");
        const place = fieldPlace(body, field);
        body.emit(value, place.kind);
        place.store();
      }
      break;
    case "list":
      code.push(allocation.values.length, allocation.elements.size);
      body.runtime("newArray");
      allocation.values.forEach((value, index) => {
        code.plain("dup");
        code.push(index);
        storeElement(body, allocation.elements, value);
      });
      break;
    case "arena":
      return reject(node, "An arena is a module constant. Declare it outside any function.");
    default:
      body.emit(allocation.length, Kind.Signed);
      code.push(allocation.elements.size);
      body.runtime("newArray");
      if (allocation.form === "made") emitEach(body, allocation.elements, allocation.value);
      if (allocation.form === "filled") emitFill(body, allocation.elements, allocation.value);
  }
  return Kind.Reference;
}

function emitInstance(
  body: Body,
  owner: ts.ClassDeclaration,
  values: readonly ts.Expression[],
  node: ts.Node,
): void {
  const { unit, code } = body;
  const parameters = constructorParameters(unit, owner);
  const allocate = (): void => {
    code.push(unit.layouts.layoutOf(owner).cells);
    body.runtime("newObject");
    if (!unit.layouts.hasTable(owner)) return;
    code.plain("dup");
    code.push(unit.tableFor(owner));
    code.indexed("setField", 0);
  };
  const construct = (cells: number): void => body.call(unit.functionFor(owner), cells + 1, 1);
  const pushArguments = (): number => emitArguments(body, parameters, values, node);
  if (values.length === 0) {
    return emitShared(body, owner, "make", 0, () => [allocate(), construct(pushArguments())]);
  }
  if (!unit.layouts.hasTable(owner)) {
    allocate();
    return construct(pushArguments());
  }
  const cells = pushArguments();
  emitShared(body, owner, "build", cells, () => {
    code.depth -= cells;
    allocate();
    code.load("local", 0, cells);
    construct(cells);
  });
}

/** Code that is the same wherever a class is made becomes one function, which saves room. */
function emitShared(
  body: Body,
  owner: ts.ClassDeclaration,
  role: string,
  parameterCells: number,
  emit: () => void,
): void {
  const { code } = body;
  const [start, depth] = [code.instructions.length, code.depth];
  emit();
  const routine = body.unit.helperFor(owner, role, code.instructions.splice(start), parameterCells);
  code.depth = depth;
  body.call(routine, parameterCells, 1);
}

function storeElement(body: Body, elements: Elements, value: ts.Expression): void {
  const place = elementPlace(body, elements);
  body.emit(value, place.kind);
  place.store();
}

export function isZero(body: Body, value: ts.Expression): boolean {
  const constant = body.constant(value);
  return constant !== undefined && typeof constant !== "string" && Number(constant) === 0;
}

function emitFill(body: Body, elements: Elements, value: ts.Expression): void {
  if (isZero(body, value)) return;
  if (elements.size === 4) {
    if (body.constant(value) === undefined) reject(value, "Fill a bigint array with a constant.");
    return emitEach(body, elements, value);
  }
  body.emit(value, elements.kind);
  body.runtime("fillArray");
}

/** Works out the value anew for each element of the array on the stack. */
function emitEach(body: Body, elements: Elements, value: ts.Expression): void {
  const { code } = body;
  const [again, done] = [newLabel(), newLabel()];
  code.scoped(() => {
    code.push(0);
    const index = code.spill(1);
    code.place(again);
    code.plain("dup");
    code.plain("length");
    code.indexed("local", index);
    code.branch("jumpIfEqual", done);
    code.plain("dup");
    code.indexed("local", index);
    storeElement(body, elements, value);
    code.indexed("incrementLocal", index);
    code.branch("jump", again);
    code.place(done);
  });
}
