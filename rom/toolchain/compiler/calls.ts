// Calls of functions, methods, getters and function references.
import ts from "typescript";
import { withDefaults } from "./allocation-forms.ts";
import type { Body } from "./body.ts";
import { cellsOf, Kind, kindOfDeclaration, sameKind, shapeOf, totalCells } from "./kinds.ts";
import type { Method } from "./layouts.ts";
import { declarationOf, reject } from "./source.ts";

/** Pushes the arguments, and returns how many cells they make. */
export function emitArguments(
  body: Body,
  parameters: readonly ts.ParameterDeclaration[],
  values: readonly ts.Expression[],
  call: ts.Node,
): number {
  const kinds = parameters.map((parameter) => kindOfDeclaration(body.checker, parameter));
  withDefaults(parameters, values, call).forEach((value, index) => body.emit(value, kinds[index]));
  return totalCells(kinds);
}

/** A generic function's result is what the call's own type says. */
function resultOf(body: Body, declared: Kind, call: ts.Expression): Kind {
  if (declared !== Kind.Any) return declared;
  const actual = body.kindOf(call);
  return sameKind(declared, actual) ? actual : reject(call, "A type parameter cannot be bigint.");
}

/** object.method(arguments), object.getter */
export function emitMethodCall(
  body: Body,
  method: Method | ts.MethodSignature,
  object: ts.Expression,
  values: readonly ts.Expression[],
  call: ts.Expression,
): Kind {
  const { unit, code } = body;
  const viaSuper = object.kind === ts.SyntaxKind.SuperKeyword;
  if (unit.longerSignature(method)) reject(call, "Call this method through its interface.");
  if (viaSuper) code.indexed("local", 0);
  else body.emit(object, Kind.Reference);
  const below = emitArguments(body, method.parameters, values, call);
  const { result } = unit.shapeOf(method);
  if (ts.isMethodSignature(method) || (!viaSuper && unit.layouts.isVirtual(method))) {
    if (values.length < method.parameters.length)
      reject(call, "Pass an overridden method every argument.");
    const selector = unit.selectorFor(method);
    code.emit({ form: "callMethod", selector, takes: below + 1, leaves: cellsOf(result) });
  } else body.call(unit.functionFor(method), below + 1, cellsOf(result));
  return resultOf(body, result, call);
}

/** callee(arguments) */
export function emitCall(body: Body, node: ts.CallExpression): Kind {
  const callee = node.expression;
  const declaration = declarationOf(body.checker, callee);
  if (declaration && ts.isFunctionDeclaration(declaration)) {
    const taken = emitArguments(body, declaration.parameters, node.arguments, node);
    const { result } = body.unit.shapeOf(declaration);
    body.call(body.unit.routineFor(declaration), taken, cellsOf(result));
    return resultOf(body, result, node);
  }
  if (declaration && (ts.isMethodDeclaration(declaration) || ts.isMethodSignature(declaration))) {
    if (!ts.isPropertyAccessExpression(callee)) reject(node, "Call a method as object.method().");
    return emitMethodCall(body, declaration, callee.expression, node.arguments, node);
  }
  return emitReferenceCall(body, node);
}

function emitReferenceCall(body: Body, node: ts.CallExpression): Kind {
  const { code, checker } = body;
  const signature = checker.getResolvedSignature(node) ?? reject(node, "This cannot be called.");
  const { parameters, result } = shapeOf(checker, signature, node);
  if (parameters.length !== node.arguments.length) reject(node, "Pass every argument.");
  code.scoped(() => {
    // The callee is worked out first, but goes on the stack last.
    body.emit(node.expression, Kind.Reference);
    const callee = parameters.length > 0 ? code.spill(1) : null;
    node.arguments.forEach((value, index) => body.emit(value, parameters[index]));
    if (callee !== null) code.indexed("local", callee);
    code.emit({
      form: "callReference",
      takes: totalCells(parameters) + 1,
      leaves: cellsOf(result),
    });
  });
  return result;
}
