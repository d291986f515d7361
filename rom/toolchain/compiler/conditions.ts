// Comparisons and logic, as jumps and as values.
import ts from "typescript";
import { oppositeBranch, type Branch, type Label, type Plain } from "../bytecode/items.ts";
import type { Body } from "./body.ts";
import { newLabel } from "./code-builder.ts";
import { isInteger, Kind } from "./kinds.ts";
import { declarationOf, reject, skipParentheses } from "./source.ts";

const Token = ts.SyntaxKind;

interface Comparison {
  readonly value: Plain;
  readonly jump: Branch;
}

const equal: Comparison = { value: "equal", jump: "jumpIfEqual" };
const notEqual: Comparison = { value: "notEqual", jump: "jumpIfNotEqual" };
const comparisons: Partial<Record<ts.SyntaxKind, Comparison>> = {
  [Token.EqualsEqualsEqualsToken]: equal,
  [Token.ExclamationEqualsEqualsToken]: notEqual,
  [Token.InstanceOfKeyword]: equal,
  [Token.LessThanToken]: { value: "less", jump: "jumpIfLess" },
  [Token.LessThanEqualsToken]: { value: "lessOrEqual", jump: "jumpIfLessOrEqual" },
  [Token.GreaterThanToken]: { value: "greater", jump: "jumpIfGreater" },
  [Token.GreaterThanEqualsToken]: { value: "greaterOrEqual", jump: "jumpIfGreaterOrEqual" },
};

function isLogical(node: ts.Expression): node is ts.BinaryExpression {
  const operator = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
  return operator === Token.AmpersandAmpersandToken || operator === Token.BarBarToken;
}

function isNot(node: ts.Expression): node is ts.PrefixUnaryExpression {
  return ts.isPrefixUnaryExpression(node) && node.operator === Token.ExclamationToken;
}

function comparisonOf(node: ts.Expression): Comparison | undefined {
  return ts.isBinaryExpression(node) ? comparisons[node.operatorToken.kind] : undefined;
}

export function isCondition(node: ts.Expression): boolean {
  return isLogical(node) || isNot(node) || comparisonOf(node) !== undefined;
}

/** Leaves two signed cells that compare as the operands do. The peephole pass tidies tests of 0. */
function emitOperands(body: Body, node: ts.BinaryExpression, comparison: Comparison): void {
  const { left, right } = node;
  if (node.operatorToken.kind === Token.InstanceOfKeyword) return emitTables(body, node);
  const kind = body.kindOfBoth(left, right);
  const ordered = comparison !== equal && comparison !== notEqual;
  const text = [left, right].every(
    (side) =>
      body.checker.getTypeAtLocation(side).getNonNullableType().flags & ts.TypeFlags.StringLike,
  );
  if (text || (ordered && !isInteger(kind) && kind !== Kind.Long)) {
    reject(node, "Only numbers have an order, and strings cannot be compared. Use an enum.");
  }
  body.emit(left, kind);
  body.emit(right, kind);
  if (kind === Kind.Long || (kind === Kind.Unsigned && ordered)) {
    body.runtime(kind === Kind.Long ? "compareLong" : "compareUnsigned");
    body.code.push(0);
  }
}

/** a instanceof B */
function emitTables(body: Body, { left, right }: ts.BinaryExpression): void {
  const { layouts } = body.unit;
  const owner = declarationOf(body.checker, right);
  const leaf = owner && ts.isClassDeclaration(owner) && layouts.descendantsOf(owner).length === 0;
  const type = body.checker.getTypeAtLocation(left);
  const nullable = type.isUnion() && type.getNonNullableType() !== type;
  if (!leaf || !layouts.hasTable(owner) || nullable) {
    reject(
      right,
      "instanceof tests an object, never null, for a class with a parent and no child.",
    );
  }
  body.emit(left, Kind.Reference);
  body.code.indexed("field", 0);
  body.code.push(body.unit.tableFor(owner));
}

/** Jumps to the label if the condition comes out as `when`; otherwise goes on. */
export function emitJump(body: Body, condition: ts.Expression, when: boolean, label: Label): void {
  const { code } = body;
  const node = skipParentheses(condition);
  const comparison = comparisonOf(node);
  if (isNot(node)) emitJump(body, node.operand, !when, label);
  else if (isLogical(node)) {
    const decidesOn = node.operatorToken.kind === Token.BarBarToken;
    const past = newLabel();
    emitJump(body, node.left, decidesOn, decidesOn === when ? label : past);
    emitJump(body, node.right, when, label);
    code.place(past);
  } else if (comparison && ts.isBinaryExpression(node)) {
    emitOperands(body, node, comparison);
    code.branch((when ? undefined : oppositeBranch[comparison.jump]) ?? comparison.jump, label);
  } else if (typeof body.constant(node) === "boolean") {
    if (body.constant(node) === when) code.branch("jump", label);
  } else {
    body.emit(node, Kind.Boolean);
    code.branch(when ? "jumpIfNotZero" : "jumpIfZero", label);
  }
}

/** Emits one of two values, or one of two statements. */
export function emitChoice(
  body: Body,
  condition: ts.Expression,
  yes: () => void,
  no: () => void,
): void {
  const { code } = body;
  const [otherwise, end] = [newLabel(), newLabel()];
  otherwise.depth = code.depth;
  emitJump(body, condition, false, otherwise);
  yes();
  code.branch("jump", end);
  code.place(otherwise);
  no();
  code.place(end);
}

/** Leaves 1 or 0. */
export function emitCondition(body: Body, node: ts.Expression): Kind {
  const comparison = comparisonOf(node);
  if (isNot(node)) {
    body.emit(node.operand, Kind.Boolean);
    body.code.plain("not");
  } else if (isLogical(node)) {
    const right = (): void => body.emit(node.right, Kind.Boolean);
    if (node.operatorToken.kind === Token.BarBarToken) {
      emitChoice(body, node.left, () => body.code.push(1), right);
    } else emitChoice(body, node.left, right, () => body.code.push(0));
  } else if (comparison && ts.isBinaryExpression(node)) {
    emitOperands(body, node, comparison);
    body.code.plain(comparison.value);
  }
  return Kind.Boolean;
}
