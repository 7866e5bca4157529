import { call } from "../runtime/calls";
import { BINARY, truth, UNARY } from "../runtime/operators";
import { findPath, routeOf } from "../runtime/paths";
import type { Scope } from "../runtime/scope";
import type { Value } from "../runtime/value";
import type { SyntaxNode } from "../syntax/tree";
import { soleExpression } from "../syntax/walk";
import type { Unit } from "./context";
import { literalValue } from "./numbers";
import { resolveFunction } from "./resolve";
import { calleeName } from "./survey";

function refuse(): never {
  throw new TypeError("This needs generated code.");
}

/**
 * Works out a leaf's plain expression from its tree, for a run or two that are not worth any code.
 * It changes nothing, so whoever catches an error from it can ask the general path instead.
 */
export function interpret({ tree, options, survey }: Unit, scope: Scope): Value {
  function valueOf(node: SyntaxNode): Value {
    switch (node.type) {
      case "literal":
      case "constant":
        return node.value;
      case "number":
        return literalValue(node);
      case "path":
        return findPath(scope, routeOf(node.keys)) ?? null;
      case "facts":
        return scope.facts.given;
      case "unary":
        return UNARY[node.operator](valueOf(node.operand));
      case "binary": {
        const { operator, left, right } = node;
        if (operator === "&&") return truth(valueOf(left)) && truth(valueOf(right));
        if (operator === "||") return truth(valueOf(left)) || truth(valueOf(right));
        return BINARY[operator](valueOf(left), valueOf(right));
      }
      case "call": {
        const { builtin } = resolveFunction(calleeName(node) ?? "", options, survey) ?? {};
        if (
          !builtin ||
          builtin.hasEffects ||
          node.args.some((_, at) => builtin.takesFunctionAt(at))
        )
          refuse();
        return call(builtin.callable, node.args.map(valueOf));
      }
      case "apply": {
        const { run, lazyFrom = Infinity, hasEffects } = node.operation;
        if (hasEffects) refuse();
        const args = node.args.map((arg, at) =>
          at < lazyFrom ? valueOf(arg) : () => valueOf(arg),
        );
        return Reflect.apply(run, node.operation, args);
      }
      default:
        return refuse();
    }
  }
  const root = soleExpression(tree);
  return root && !survey.mutates ? valueOf(root) : refuse();
}
