import { Parser, type Program } from "acorn";
import { SetupError } from "../leaves/setup-error";

const MOST_DEPTH = 600;

/** Every recursion of the parser passes through one of these. */
const RECURSIVE = [
  ...["parseStatement", "parseMaybeAssign", "parseMaybeUnary", "parseExprOp", "parseExprAtom"],
  ...["parseBindingAtom", "regexp_disjunction", "regexp_classContents"],
];

type Method = (this: ShallowParser, ...given: unknown[]) => unknown;

interface ShallowParser {
  depth?: number;
  start: number;
  raise(at: number, message: string): never;
}

/** V8 aborts the process if its stack runs out inside a regular expression, so stop well before. */
function limitingDepth(Base: typeof Parser): typeof Parser {
  const Shallow = class extends Base {};
  const methods = Shallow.prototype as unknown as Record<string, Method>;
  for (const name of RECURSIVE) {
    const inherited = methods[name];
    methods[name] = function (...given) {
      this.depth = (this.depth ?? 0) + 1;
      if (this.depth > MOST_DEPTH) this.raise(this.start, "This is nested too deeply");
      const parsed = inherited?.apply(this, given);
      this.depth--;
      return parsed;
    };
  }
  return Shallow;
}

let parser: typeof Parser | undefined;

/** Throws a `SetupError` that places a syntax error. */
export function parseScript(source: string, sourceType: "script" | "module" = "script"): Program {
  try {
    parser ??= Parser.extend(limitingDepth);
    return parser.parse(source, {
      sourceType,
      ecmaVersion: 2025,
      locations: true,
      preserveParens: true,
    });
  } catch (error) {
    if (!(error instanceof SyntaxError && "loc" in error)) throw error;
    const { line, column } = error.loc as { line: number; column: number };
    const reason = error.message.replace(/ \(\d+:\d+\)$/, "");
    const remedy = reason.startsWith("'return'") ? "Set output instead." : "Correct the script.";
    const message = `Syntax error at line ${line}, column ${column + 1}: ${reason}. ${remedy}`;
    throw new SetupError([{ code: "syntax", field: "source", message, line, column: column + 1 }]);
  }
}
