import { ExpressionError, placeIn } from "../error";
import { Pattern } from "../patterns/pattern";
import { copyOut } from "../runtime/convert";
import { fail, located } from "../runtime/failure";
import { truth } from "../runtime/operators";
import { Run, within, type CompileOptions } from "../runtime/run";
import type { Spelling } from "../spelling";
import { parse } from "../syntax/parse";
import type { Block, Expression, SyntaxNode } from "../syntax/tree";
import { walk } from "../syntax/walk";
import type { Unit } from "./context";
import { literalValue } from "./numbers";
import { calleeName, survey } from "./survey";

export const AVIATOR: Spelling = {
  name: "aviator",
  answer: (value) => copyOut(value, "json"),
  truth,
};

function checkNode(node: SyntaxNode, { features }: CompileOptions): void {
  if (node.type === "pattern") Pattern.compile(node.source, "match");
  else if (node.type === "number" && (node.kind === "decimal" || /e/i.test(node.text)))
    literalValue(node);
  else if (
    node.type === "call" &&
    features?.Module === false &&
    /^(require|load)$/.test(calleeName(node) ?? "")
  ) {
    fail("The feature Module is switched off", { hint: "Write this without it." });
  }
}

/** Compiling is not evaluating, so the host's limits on steps and time do not apply to it. */
export function whileCompiling<T>(options: CompileOptions, work: () => T): T {
  return within(new Run({ ...options, limits: { digits: options.limits?.digits } }), work);
}

/** What only the runtime can tell about literals is a syntax error too. */
function checkLiterals(source: string, tree: Block, options: CompileOptions): void {
  const problem = whileCompiling(options, () => {
    let at: SyntaxNode = tree;
    try {
      walk(tree, (node) => checkNode((at = node), options));
      return undefined;
    } catch (error) {
      const { reason, details } = located(error);
      const place = placeIn(source, at.start, at.end);
      return new ExpressionError(details.isLimit ? "limit" : "syntax", reason, place, details);
    }
  });
  if (problem) throw problem;
}

/** Parses and checks a source. Whatever is wrong with its form throws here. */
export function prepare(source: string, options: CompileOptions, origin?: string): Unit {
  const tree = parse(source, options);
  checkLiterals(source, tree, options);
  return { source, origin, tree, options, survey: survey(tree), spelling: AVIATOR };
}

/** For another spelling: its parser's tree, whose spans lie in `source`. */
export function prepareTree(
  source: string,
  root: Expression,
  spelling: Spelling,
  options: CompileOptions,
): Unit {
  const tree: Block = { type: "block", body: [root], yields: true, start: 0, end: source.length };
  return { source, tree, options, survey: survey(tree), spelling };
}
