import type { Site } from "../runtime/failure";
import type { CompileOptions } from "../runtime/run";
import type { Spelling } from "../spelling";
import type { Block, Span, SyntaxNode } from "../syntax/tree";
import type { Code } from "./code";
import { weightOf, type Survey } from "./survey";

const WEIGHT_OF_A_LARGE_FRAME = 16;

/** A checked source, ready for code to be generated from it. */
export interface Unit {
  source: string;
  /** The module or `eval` that the source came from. */
  origin?: string;
  tree: Block;
  survey: Survey;
  options: CompileOptions;
  spelling: Spelling;
}

export interface Context extends Unit {
  code: Code;
  /** The generated name of the scope at this place. */
  scope: string;
  isExplaining: boolean;
  /** Set where a `return` ends a value, and not the function. */
  returnsTo?: { label: string; result: string };
}

/** Makes this node the place of any error from the lines that follow. */
export function mark({ code, source, origin }: Context, { start, end }: Span): void {
  const site: Site = { source, origin, start, end };
  code.line(`site = ${code.constant(site)};`);
}

/** Evaluates something that can fail, at this node. */
export function attempt(context: Context, node: Span, expression: string): string {
  mark(context, node);
  return context.code.hold(expression);
}

/** A function body that tells whatever error leaves it where it arose. */
export function writeLocating(context: Context, node: SyntaxNode, writeBody: () => string): void {
  const { code } = context;
  code.line("let site;");
  mark(context, node);
  if (weightOf(node) > WEIGHT_OF_A_LARGE_FRAME) code.line("requireStack();");
  code.block("try", () => code.line(`return ${writeBody()};`));
  code.line("catch (error) { throw located(error, site); }");
}
