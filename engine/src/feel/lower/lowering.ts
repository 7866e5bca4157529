import type { Operation } from "../../expression/spelling";
import type { Expression } from "../../expression/syntax/tree";
import { parseNumber } from "../functions/numbers";
import * as op from "../operations";
import type { FeelNode, TypeNode } from "../syntax/tree";
import { parseTemporal } from "../values/temporal-text";
import type { FeelType } from "../values/types";
import type { Builder } from "./builder";
import { lowerCall } from "./calls";
import type { Declared } from "./declared";
import { lowerPath } from "./paths";
import type { Scope } from "./scope";
import { lowerContext, lowerFilter, lowerFunction, lowerLoop } from "./scoped";
import { lowerIn, lowerTable } from "./tests";

/** Turns FEEL's tree into the compiler's. The first problem throws an `ExpressionError`. */
export class Lowering {
  /** `within` is the name of the declaration that the text belongs to. */
  constructor(
    readonly declared: Declared,
    readonly make: Builder,
    readonly within = "",
  ) {}

  type(node: TypeNode): FeelType {
    return this.declared.type(node, this.within, this.make);
  }

  /** A boxed conditional, filter or quantifier `isStrict`: its test must give a boolean. */
  lower(node: FeelNode, scope: Scope, isStrict = false): Expression {
    const { make } = this;
    const lower = (part: FeelNode): Expression => this.lower(part, scope);
    const fixed = (value: object | string | boolean): Expression => make.constant(node, value);
    const apply = (operation: Operation, ...args: Expression[]): Expression =>
      make.apply(node, operation, ...args);
    switch (node.type) {
      case "literal":
        return make.constant(node, node.value);
      case "number":
        return make.constant(
          node,
          make.ahead(node, () => parseNumber(node.text)),
        );
      case "temporal":
        return make.constant(node, parseTemporal(node.text));
      case "name":
      case "member":
        return lowerPath(this, node, scope);
      case "call":
        return lowerCall(this, node, scope);
      case "negate":
        return apply(op.NEGATE, lower(node.operand));
      case "arithmetic":
        return apply(op.ARITHMETIC[node.operator], lower(node.left), lower(node.right));
      case "compare":
        return apply(op.COMPARISONS[node.operator], lower(node.left), lower(node.right));
      case "logic":
        return apply(node.operator === "and" ? op.AND : op.OR, ...node.operands.map(lower));
      case "between": {
        const range = apply(op.RANGE, lower(node.low), lower(node.high), fixed(true), fixed(true));
        return apply(op.PASSES, lower(node.value), range);
      }
      case "in":
        return lowerIn(this, node, scope);
      case "instance":
        return apply(op.INSTANCE_OF, lower(node.value), fixed(this.type(node.of)));
      case "typed":
        return apply(op.COERCE, lower(node.value), fixed(this.type(node.as)));
      case "if":
        return apply(
          op.CHOOSE,
          fixed(isStrict),
          ...[...node.branches.flat(), node.otherwise].map(lower),
        );
      case "list":
        return apply(op.LIST, ...node.items.map(lower));
      case "range":
        return apply(
          op.RANGE,
          lower(node.low),
          lower(node.high),
          fixed(node.hasLow),
          fixed(node.hasHigh),
        );
      case "limit":
        return apply(op.LIMIT, fixed(node.operator), lower(node.operand));
      case "filter":
        return lowerFilter(this, node, scope, isStrict);
      case "loop":
        return lowerLoop(this, node, scope, isStrict);
      case "context":
        return lowerContext(this, node, scope);
      case "function":
        return lowerFunction(this, node, scope);
      case "table":
        return lowerTable(this, node, scope);
    }
  }
}
