import { unknownFunctionHint } from "../builtins/nearest";
import { accepts } from "../runtime/calls";
import { BINARY, UNARY } from "../runtime/operators";
import { routeOf } from "../runtime/paths";
import { Callable, type Value } from "../runtime/value";
import { isBinaryOperator } from "../syntax/precedence";
import type { Application, Argument, Call, Expression, OperatorValue, Path } from "../syntax/tree";
import { pathName } from "../syntax/walk";
import { attempt, writeLocating, type Context } from "./context";
import { writeComparisonNote, writeExpression } from "./expressions";
import { otherFunctionNames, resolveFunction, type Resolved } from "./resolve";
import { calleeName } from "./survey";

function operatorCallable({ operator }: OperatorValue): Callable {
  const unary = operator === "-" || !isBinaryOperator(operator) ? UNARY[operator] : undefined;
  const binary = isBinaryOperator(operator) ? BINARY[operator] : undefined;
  const body = ([a = null, b]: Value[]): Value =>
    (b === undefined ? unary?.(a) : binary?.(a, b)) ?? null;
  return new Callable(operator, [unary ? 1 : 2, binary ? 2 : 1], body);
}

/**
 * Reads a name. One that nothing binds stands for the function of that name where a function is
 * wanted. Elsewhere only the likes of `math.abs` do, since `count` or `type` may be a missing fact.
 */
export function writeName(context: Context, node: Path, wantsFunction: boolean): string {
  const { code, scope, options, survey } = context;
  const route = code.constant(routeOf(node.keys));
  const read = `findPath(${scope}, ${route}) ?? null`;
  const isDotted = node.keys.length > 1 && options.missing !== "nil";
  const known =
    wantsFunction || isDotted ? resolveFunction(pathName(node.keys), options, survey) : undefined;
  if (!known) return attempt(context, node, read);
  const callable = code.constant(known.callable);
  if (wantsFunction)
    return attempt(context, node, `ownFunction(${scope}, ${route}) ?? ${callable}`);
  return attempt(context, node, `isBound(${scope}, ${route}) ? ${read} : ${callable}`);
}

function writeArgument(
  context: Context,
  node: Argument,
  wanted: "function" | "value" | "either",
): string {
  const { code, scope, options, survey } = context;
  if (node.type === "operator") return code.constant(operatorCallable(node));
  if (node.type === "spread")
    return `...${attempt(context, node, `spread(${writeExpression(context, node.operand)})`)}`;
  if (node.type !== "path") return writeExpression(context, node);
  const value = writeName(context, node, wanted === "function");
  // A script's own function may want either. In a leaf, a missing fact must stay nil.
  const mayBeFunction = wanted === "either" && options.missing !== "nil";
  const known = mayBeFunction ? resolveFunction(pathName(node.keys), options, survey) : undefined;
  if (!known || known.builtin?.isAddition) return value;
  return code.hold(
    `isBound(${scope}, ${code.constant(routeOf(node.keys))}) ? ${value} : ${code.constant(known.callable)}`,
  );
}

function writeArguments(context: Context, { args }: Call, known: Resolved | undefined): string[] {
  return args.map((arg, at) => {
    if (!known || known.mayBeShadowed) return writeArgument(context, arg, "either");
    return writeArgument(context, arg, known.builtin?.takesFunctionAt(at) ? "function" : "value");
  });
}

/** The built-in functions that work on the scope or on other sources. */
function writeScopedCall(context: Context, node: Call, known: Resolved): string | undefined {
  const { code, scope } = context;
  const [first] = node.args;
  if (known.mayBeShadowed || !accepts(known.callable, node.args.length)) return undefined;
  const values = (): string => writeArguments(context, node, known).join();
  switch (known.builtin?.name) {
    case "is_def":
      if (first?.type !== "path") return undefined;
      return attempt(context, node, `isDefined(${scope}, ${code.constant(routeOf(first.keys))})`);
    case "undef":
      if (first?.type !== "path") return undefined;
      return code.hold(`${scope}.unbind(${code.constant(pathName(first.keys))}) ?? null`);
    case "eval":
      return attempt(context, node, `evaluateText(${scope}, ${values()})`);
    case "require":
      return attempt(context, node, `requireModule(${values()})`);
    case "load":
      return attempt(context, node, `loadModule(${values()})`);
    default:
      return undefined;
  }
}

function writeCallee(context: Context, { callee }: Call, known: Resolved | undefined): string {
  const { code, scope, options, survey } = context;
  if (callee.type !== "path") return writeExpression(context, callee);
  if (known)
    return known.mayBeShadowed ? writeName(context, callee, true) : code.constant(known.callable);
  const route = routeOf(callee.keys);
  let hint: string | undefined;
  const advise = (): string =>
    (hint ??= unknownFunctionHint(route.name, otherFunctionNames(options, survey)));
  return attempt(
    context,
    callee,
    `requireFunction(${scope}, ${code.constant(route)}, ${code.constant(advise)})`,
  );
}

export function writeCall(context: Context, node: Call): string {
  const name = calleeName(node);
  const known =
    name === undefined ? undefined : resolveFunction(name, context.options, context.survey);
  const scoped = known && writeScopedCall(context, node, known);
  if (scoped) return scoped;
  const callee = writeCallee(context, node, known);
  const args = writeArguments(context, node, known);
  const result = attempt(context, node, `call(${callee}, [${args.join()}])`);
  const isPair = args.length === 2 && node.args.every(({ type }) => type !== "spread");
  if (known?.builtin?.compares && isPair)
    writeComparisonNote(context, node, known.builtin.name, [...args, result]);
  return result;
}

function writeThunk(context: Context, node: Expression): string {
  const thunk = context.code.name();
  context.code.block(`const ${thunk} = () =>`, () =>
    writeLocating(context, node, () => writeExpression(context, node)),
  );
  return thunk;
}

export function writeApplication(context: Context, node: Application): string {
  const { operation } = node;
  const { lazyFrom = Infinity, compares } = operation;
  const args = node.args.map((arg, at) =>
    at < lazyFrom ? writeExpression(context, arg) : writeThunk(context, arg),
  );
  const result = attempt(context, node, `${context.code.constant(operation)}.run(${args.join()})`);
  if (compares) writeComparisonNote(context, node, compares, [...args, result]);
  return result;
}
