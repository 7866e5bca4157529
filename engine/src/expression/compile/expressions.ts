import { Pattern } from "../patterns/pattern";
import { BINARY, UNARY } from "../runtime/operators";
import { routeOf } from "../runtime/paths";
import { isComparison } from "../syntax/precedence";
import type {
  Assignment,
  Binary,
  Expression,
  Index,
  Member,
  Path,
  Span,
  Template,
} from "../syntax/tree";
import { pathName } from "../syntax/walk";
import { writeApplication, writeCall, writeName } from "./calls";
import { attempt, mark, type Context } from "./context";
import { literalValue } from "./numbers";
import { writeFunction, writeStatement } from "./statements";

/** Writes the lines that evaluate a node, and answers a name or constant that holds its value. */
export function writeExpression(context: Context, node: Expression): string {
  const { code } = context;
  switch (node.type) {
    case "literal":
    case "constant":
      return code.constant(node.value);
    case "number":
      return code.constant(literalValue(node));
    case "pattern":
      return code.constant(Pattern.compile(node.source, "match"));
    case "template":
      return writeTemplate(context, node);
    case "malformed":
      return attempt(context, node, `failMalformed(${code.constant(node.reason)})`);
    case "path":
      return writeName(context, node, false);
    case "index":
    case "member":
      return writeAccess(context, node);
    case "call":
      return writeCall(context, node);
    case "facts":
      return `${context.scope}.facts.given`;
    case "apply":
      return writeApplication(context, node);
    case "unary": {
      const operand = writeExpression(context, node.operand);
      return attempt(context, node, `${code.constant(UNARY[node.operator])}(${operand})`);
    }
    case "binary":
      return writeChain(context, node);
    case "ternary": {
      const result = code.hold("null", "let");
      const branch = (value: Expression) => () =>
        code.line(`${result} = ${writeExpression(context, value)};`);
      code.block(`if (${writeTest(context, node.test)})`, branch(node.then));
      code.block("else", branch(node.otherwise));
      return result;
    }
    case "assign":
      return writeAssignment(context, node);
    case "lambda":
      return writeFunction(context, node, "The function");
  }
}

export function writeTest(context: Context, node: Expression): string {
  return attempt(context, node, `truth(${writeExpression(context, node)})`);
}

export function writeComparisonNote(
  context: Context,
  node: Span,
  operator: string,
  values: string[],
): void {
  if (!context.isExplaining) return;
  const { code, source } = context;
  const what = [source.slice(node.start, node.end), operator].map((text) => code.constant(text));
  code.line(`noteComparison(${[...what, ...values].join()});`);
}

function writeTemplate(context: Context, node: Template): string {
  const text = context.code.hold('""', "let");
  for (const part of node.parts) {
    const value =
      typeof part === "string" ? context.code.constant(part) : writeExpression(context, part);
    mark(context, node);
    context.code.line(`${text} = concatenate(${text}, toText(${value}));`);
  }
  return text;
}

/** `a + b + c + …` leans left as far as it is long, so it is walked without recursion. */
function writeChain(context: Context, last: Binary): string {
  const links: Binary[] = [];
  let first: Expression = last;
  for (; first.type === "binary"; first = first.left) links.push(first);
  return links.reduceRight(
    (left, link) => writeBinary(context, link, left),
    writeExpression(context, first),
  );
}

function writeBinary(context: Context, node: Binary, left: string): string {
  const { code, scope, survey, options } = context;
  const { operator } = node;
  if (operator === "&&" || operator === "||") {
    const result = code.hold(attempt(context, node.left, `truth(${left})`), "let");
    code.block(`if (${operator === "&&" ? "" : "!"}${result})`, () => {
      code.line(`${result} = ${writeTest(context, node.right)};`);
    });
    return result;
  }
  const right = writeExpression(context, node.right);
  const keepsGroups =
    operator === "=~" && (survey.readsGroups || options.writeBack || context.origin);
  const operation = keepsGroups
    ? `match(${left}, ${right}, ${scope})`
    : `${code.constant(BINARY[operator])}(${left}, ${right})`;
  const result = attempt(context, node, operation);
  if (isComparison(operator) || operator === "=~")
    writeComparisonNote(context, node, operator, [left, right, result]);
  return result;
}

/** The path that `order.lines[0].sku` spells, when no index has to be worked out. */
function fixedKeys(node: Expression): Path["keys"] | undefined {
  if (node.type === "path") return node.keys;
  if (node.type !== "index" && node.type !== "member") return undefined;
  const before = fixedKeys(node.target);
  if (!before) return undefined;
  if (node.type === "member") return [...before, node.name];
  const { index } = node;
  if (index.type === "number") return [...before, Number(index.text)];
  return index.type === "literal" && typeof index.value === "string"
    ? [...before, index.value]
    : undefined;
}

function writeKey(context: Context, node: Index | Member): string {
  return node.type === "index"
    ? writeExpression(context, node.index)
    : context.code.constant(node.name);
}

function writeAccess(context: Context, node: Index | Member): string {
  const { code, scope } = context;
  const target = writeExpression(context, node.target);
  const finder = node.type === "index" ? "findElement" : "findProperty";
  const found = attempt(context, node, `${finder}(${target}, ${writeKey(context, node)})`);
  const keys = context.isExplaining && fixedKeys(node);
  if (keys) {
    const isFact = `${scope}.variable(${code.constant(keys[0])}) === undefined`;
    code.line(`if (${isFact}) noteRead(${code.constant(pathName(keys))}, ${found});`);
  }
  return code.hold(`${found} ?? null`);
}

function writeAssignment(context: Context, { target, value }: Assignment): string {
  const { code, scope } = context;
  const store =
    target.type === "path"
      ? `assignPath(${scope}, ${code.constant(routeOf(target.keys))}`
      : `putElement(${writeExpression(context, target.target)}, ${writeKey(context, target)}`;
  const result = writeStatement(context, value);
  attempt(context, target, `${store}, ${result})`);
  return result;
}
