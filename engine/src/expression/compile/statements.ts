import type { Block, Exit, For, If, Lambda, Statement, Try, While } from "../syntax/tree";
import { attempt, mark, writeLocating, type Context } from "./context";
import { writeExpression, writeTest } from "./expressions";
import { bindsNames, weightOf } from "./survey";

/** Writes the statements in the present scope, and answers the name that holds their value. */
export function writeBody(context: Context, { body, yields }: Block): string {
  const values = body.map((statement) => writeStatement(context, statement));
  return (yields && values.at(-1)) || "null";
}

/** A block with its own scope, in which `names` are bound to the generated `values`. */
function writeBlock(
  context: Context,
  block: Block,
  names: string[] = [],
  values: string[] = [],
): string {
  const { code } = context;
  if (!names.length && !bindsNames(block)) return writeBody(context, block);
  const scope = code.hold(`${context.scope}.child()`);
  names.forEach((name, at) =>
    code.line(`${scope}.declare(${code.constant(name)}, ${values[at]});`),
  );
  return writeBody({ ...context, scope }, block);
}

function writeValue(context: Context, node: Block): string {
  const { code } = context;
  const returnsTo = { label: code.name(), result: code.hold("null", "let") };
  code.block(`${returnsTo.label}:`, () =>
    code.line(`${returnsTo.result} = ${writeBody({ ...context, returnsTo }, node)};`),
  );
  return returnsTo.result;
}

export function writeStatement(context: Context, node: Statement): string {
  const { code, scope } = context;
  switch (node.type) {
    case "block":
      return node.isValue ? writeValue(context, node) : writeBlock(context, node);
    case "let": {
      const value = writeStatement(context, node.value);
      code.line(`${scope}.declare(${code.constant(node.name)}, ${value});`);
      return "null";
    }
    case "fn": {
      const name = code.constant(node.name);
      const added = writeFunction(context, node.value, node.name);
      const declared = code.hold(`overload(${scope}.variables?.get(${name}), ${added})`);
      code.line(`${scope}.declare(${name}, ${declared});`);
      return declared;
    }
    case "if":
      return writeIf(context, node);
    case "for":
      return writeFor(context, node);
    case "while":
      return writeWhile(context, node);
    case "try":
      return writeTry(context, node);
    case "return":
    case "throw":
    case "break":
    case "continue":
      return writeExit(context, node);
    default:
      return writeExpression(context, node);
  }
}

export function writeFunction(context: Context, node: Lambda, name: string): string {
  const { code } = context;
  const { params, variadic, body } = node;
  const fixed = params.length - Number(variadic);
  const arity = code.constant([fixed, variadic ? Infinity : fixed]);
  const values = params.map((_, at) => (at < fixed ? `args[${at}]` : `tuple(args.slice(${at}))`));
  const run = code.name();
  code.block(`const ${run} = (args) =>`, () =>
    writeLocating(context, node, () => {
      code.line(`spend(${weightOf(body)});`);
      return writeBlock({ ...context, returnsTo: undefined }, body, params, values);
    }),
  );
  return attempt(context, node, `closure(${code.constant(name)}, ${arity}, ${run})`);
}

function writeIf(context: Context, { branches, otherwise }: If): string {
  const { code } = context;
  const result = code.hold("null", "let");
  const label = code.name();
  const finish = (body: Block): void =>
    code.line(`${result} = ${writeBlock(context, body)}; break ${label};`);
  code.block(`${label}:`, () => {
    for (const { test, body } of branches) {
      code.block(`if (${writeTest(context, test)})`, () => finish(body));
    }
    if (otherwise) finish(otherwise);
  });
  return result;
}

/** Its value is that of its last pass. */
function writeFor(context: Context, node: For): string {
  const { code } = context;
  const result = code.hold("null", "let");
  const sequence = writeExpression(context, node.sequence);
  const values = node.names.map(() => code.name());
  const head = values.length > 1 ? `[${values.join()}] of pairs` : `${values.join()} of elements`;
  mark(context, node.sequence);
  code.block(`for (const ${head}(${sequence}))`, () => {
    attempt(context, node, `spend(${weightOf(node.body)})`);
    code.line(`${result} = null;`);
    code.line(`${result} = ${writeBlock(context, node.body, node.names, values)};`);
    mark(context, node);
  });
  return result;
}

function writeWhile(context: Context, node: While): string {
  const { code } = context;
  code.block("for (;;)", () => {
    attempt(context, node, `spend(${1 + weightOf(node)})`);
    code.line(`if (!${writeTest(context, node.test)}) break;`);
    writeBlock(context, node.body);
  });
  return "null";
}

function writeHandlers(context: Context, { body, handlers }: Try, result: string): void {
  const { code } = context;
  code.block("try", () => code.line(`${result} = ${writeBlock(context, body)};`));
  code.block("catch (error)", () => {
    const failure = code.hold("catchable(error, site)");
    const label = code.name();
    code.block(`${label}:`, () => {
      for (const { classes, name, body: handler } of handlers) {
        const fits = classes.length ? `${failure}.isOneOf(${code.constant(classes)})` : "true";
        code.block(`if (${fits})`, () => {
          code.line(
            `${result} = ${writeBlock(context, handler, [name], [failure])}; break ${label};`,
          );
        });
      }
      code.line(`throw ${failure};`);
    });
  });
}

/**
 * As in Aviator, a `finally` gives the statement its value. Past a limit, neither `catch` nor
 * `finally` runs: a `return` in either would swallow it.
 */
function writeTry(context: Context, node: Try): string {
  const { code } = context;
  const result = code.hold("null", "let");
  const last = node.finally;
  if (!last) {
    writeHandlers(context, node, result);
    return result;
  }
  const mayFinish = code.hold("true", "let");
  code.block("try", () => writeHandlers(context, node, result));
  code.block("catch (error)", () => {
    code.line(`${mayFinish} = false;`);
    const failure = code.hold("catchable(error, site)");
    code.line(`${mayFinish} = true; throw ${failure};`);
  });
  code.block("finally", () =>
    code.block(`if (${mayFinish})`, () => code.line(`${result} = ${writeBlock(context, last)};`)),
  );
  return result;
}

function writeExit(context: Context, node: Exit): string {
  const value = node.value ? writeExpression(context, node.value) : "null";
  mark(context, node);
  const { label, result } = context.returnsTo ?? {};
  const lines = {
    return: label ? `${result} = ${value}; break ${label};` : `return ${value};`,
    throw: `throw thrown(${value});`,
    break: "break;",
    continue: "continue;",
  };
  context.code.line(lines[node.type]);
  return "null";
}
