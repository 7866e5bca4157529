import { Pattern, type Match } from "../../expression/patterns/pattern";
import { Failure } from "../../expression/runtime/failure";
import { checkLength, checkSize } from "../../expression/runtime/run";
import type { Value } from "../../expression/runtime/value";
import type { Library } from "./library";
import { joined } from "./texts";

/** These are mistakes in any language, and give null. What Floe merely cannot run is refused. */
const MISTAKES = /not valid|never closed|closes nothing|repeats nothing|runs backwards/;
const CLASS = String.raw`\[(?:\\.|[^\\\]])*\]`;

/** XPath's syntax, which FEEL uses, as Java's. */
function asJava(source: string, flags: string): string {
  const outsideClasses = new RegExp(`(\\\\\\S|${CLASS})|\\s`, "g");
  const tight = flags.includes("x") ? source.replace(outsideClasses, "$1") : source;
  const text = flags.includes("q")
    ? source.replace(/[ -/:-@[-`{-~]/g, "\\$&")
    : tight
        .replace(/\\.|-\[(\^?)(?=(?:\\.|[^\\[\]])+\]\])/g, (found, not?: string) =>
          not === undefined ? found : `&&[${not ? "" : "^"}`,
        )
        .replaceAll("\\p{IsBasicLatin}", "[\\x00-\\x7f]");
  return `(?u${flags.replace(/[xq]/g, "")})${text}`;
}

export function patternOf(source: string, flags?: string | null): Pattern | undefined {
  if (/[^smixq]/.test(flags ?? "")) return undefined;
  try {
    return Pattern.compile(asJava(source, flags ?? ""), "search");
  } catch (error) {
    if (error instanceof Failure && MISTAKES.test(error.reason)) return undefined;
    throw error;
  }
}

/** The stretches between the matches, each followed by what `between` makes of its match. */
function pieces(text: string, pattern: Pattern, between: (match: Match) => string[]): string[] {
  const found: string[] = [];
  let from = 0;
  for (const match of pattern.matches(text)) {
    checkSize(found.push(text.slice(from, match.start), ...between(match)));
    from = match.end;
  }
  return [...found, text.slice(from)];
}

function replace(input: string, source: string, replacement: string, flags?: string | null): Value {
  const pattern = patternOf(source, flags);
  let length = 0;
  const filled = ({ groups }: Match): string[] => {
    const text = replacement.replace(/\\([\\$])|\$(\d)/g, (_, sign?: string, group?: string) => {
      const part = sign ?? groups[Number(group)] ?? "";
      checkLength((length += part.length));
      return part;
    });
    return [flags?.includes("q") ? replacement : text];
  };
  return pattern ? joined(pieces(input, pattern, filled)) : null;
}

function split(text: string, delimiter: string): Value {
  const pattern = patternOf(delimiter);
  return pattern ? pieces(text, pattern, () => []) : null;
}

function matches(input: string, source: string, flags?: string | null): Value {
  const pattern = patternOf(source, flags);
  return pattern ? !pattern.matches(input).next().done : null;
}

export const PATTERNS: Library = {
  "matches(input: string, pattern: string, flags?: string|null)": matches,
  "replace(input: string, pattern: string, replacement: string, flags?: string|null)": replace,
  "split(string: string, delimiter: string)": split,
};
