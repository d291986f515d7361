// The function being compiled: what the emitters for each construct share.
import ts from "typescript";
import type { Routine } from "../bytecode/items.ts";
import { runtimeRoutines, type RuntimeRoutine } from "../bytecode/runtime.ts";
import type { CodeBuilder } from "./code-builder.ts";
import { requireCompatible } from "./compatibility.ts";
import { cellsOfConstant, constantOf, kindOfConstant, type Constant } from "./constants.ts";
import {
  cellsOf,
  commonKind,
  isInteger,
  Kind,
  kindOfDeclaration,
  kindOfType,
  sameKind,
} from "./kinds.ts";
import {
  declarationOf,
  intrinsicName,
  lineOf,
  reject,
  requireName,
  skipParentheses,
} from "./source.ts";
import type { Statics } from "./statics.ts";
import type { Unit } from "./unit.ts";

export interface Local {
  readonly index: number;
  readonly kind: Kind;
}

/** Emits an expression that is not a constant, given the kind that is wanted of it. */
export type ExpressionEmitter = (body: Body, node: ts.Expression, wanted: Kind) => Kind;

const Token = ts.SyntaxKind;

export class Body {
  readonly locals = new Map<ts.Node, Local>();
  readonly checker: ts.TypeChecker;
  hasThis = false;
  /** Set where new objects go to an arena, or to the owner under construction, not to the frame. */
  keepsObjects = false;
  loopDepth = 0;

  constructor(
    readonly unit: Unit,
    readonly statics: Statics,
    readonly code: CodeBuilder,
    private readonly emitter: ExpressionEmitter,
  ) {
    this.checker = unit.checker;
  }

  declare(declaration: ts.VariableDeclaration | ts.ParameterDeclaration, kind: Kind): Local {
    requireName(declaration);
    const local = { index: this.code.takeLocals(cellsOf(kind)), kind };
    this.locals.set(declaration, local);
    return local;
  }

  localNamed(node: ts.Expression): Local | undefined {
    const declaration = ts.isIdentifier(node) ? declarationOf(this.checker, node) : undefined;
    return declaration && this.locals.get(declaration);
  }

  constant(node: ts.Expression): Constant | undefined {
    return constantOf(this.checker, node);
  }

  call(routine: Routine, takes: number, leaves: number): void {
    this.code.emit({ form: "call", routine, takes, leaves });
  }

  runtime(name: RuntimeRoutine): void {
    const [taken, left] = runtimeRoutines[name];
    this.call(this.unit.primitive(name), taken, left);
  }

  /** TypeScript calls all arithmetic `number`, so unsignedness is followed here. */
  kindOf(expression: ts.Expression): Kind {
    const node = skipParentheses(expression);
    const local = this.localNamed(node);
    if (local !== undefined) return local.kind;
    const kind = kindOfType(this.checker.getTypeAtLocation(node), node);
    if (!isInteger(kind)) return kind;
    const constant = this.constant(node);
    if (constant !== undefined && kindOfConstant(constant) === Kind.Unsigned) return Kind.Unsigned;
    if (ts.isConditionalExpression(node)) return this.kindOfBoth(node.whenTrue, node.whenFalse);
    if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
      return node.operator === Token.MinusToken ? Kind.Signed : this.kindOf(node.operand);
    }
    if (ts.isBinaryExpression(node)) {
      const operator = node.operatorToken.kind;
      const assigns = operator >= Token.FirstAssignment && operator <= Token.LastAssignment;
      const shifts =
        operator === Token.LessThanLessThanToken || operator === Token.GreaterThanGreaterThanToken;
      return assigns || shifts ? this.kindOf(node.left) : this.kindOfBoth(node.left, node.right);
    }
    if (ts.isCallExpression(node) && intrinsicName(this.checker, node.expression) === "div") {
      return this.kindOfBoth(node.arguments[0], node.arguments[1]);
    }
    return kind;
  }

  kindOfBoth(a: ts.Expression, b: ts.Expression): Kind {
    const [one, other] = [this.kindOf(a), this.kindOf(b)];
    // A branch that never returns has no say.
    if (one === Kind.Void || other === Kind.Void) return one === Kind.Void ? other : one;
    return commonKind(one, other);
  }

  kindOfVariable(variable: ts.VariableDeclaration): Kind {
    const declared = kindOfDeclaration(this.checker, variable);
    const inferred = variable.type === undefined && isInteger(declared) && variable.initializer;
    return inferred ? this.kindOf(inferred) : declared;
  }

  /** Leaves the expression's value on the stack, as that kind. */
  emit(expression: ts.Expression, wanted: Kind): void {
    const node = skipParentheses(expression);
    const constant = this.constant(node);
    if (typeof constant === "string") return this.code.push(this.unit.string(constant, node));
    if (constant !== undefined) {
      this.requireConvertible(kindOfConstant(constant), wanted, node);
      return this.code.push(...cellsOfConstant(constant, wanted, node));
    }
    const kind = this.emitNatural(node, wanted);
    if (kind === Kind.Reference) requireCompatible(this.checker, this.unit.layouts, node);
    this.convert(kind, wanted, node);
  }

  /** Runs the expression for its effects. */
  discard(node: ts.Expression): void {
    if (this.constant(node) !== undefined) return;
    this.code.drop(cellsOf(this.emitNatural(skipParentheses(node), Kind.Void)));
  }

  convert(kind: Kind, wanted: Kind, where: ts.Node): void {
    this.requireConvertible(kind, wanted, where);
    if (this.unit.checked && kind !== wanted && isInteger(kind) && isInteger(wanted)) {
      this.code.plain("checkSign");
    }
  }

  private requireConvertible(kind: Kind, wanted: Kind, where: ts.Node): void {
    if (sameKind(kind, wanted) || (isInteger(kind) && isInteger(wanted))) return;
    const [from, to] = [kind, wanted].map((each) => Kind[each].toLowerCase());
    reject(where, `This is ${from} where ${to} is needed. Convert or compare it in so many words.`);
  }

  private emitNatural(node: ts.Expression, wanted: Kind): Kind {
    const outer = this.code.line;
    // A default argument's lines are those of another function.
    if (!ts.isParameter(node.parent)) this.code.line = lineOf(node);
    const kind = this.emitter(this, node, wanted);
    this.code.line = outer;
    return kind;
  }
}
