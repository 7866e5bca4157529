import { factText } from "@engine/formula/syntax/print";
import { typeLabel } from "../rules/facts/labels";
import { labelIndex, labelText, levelled, type NamedFact } from "./labels";
import { piecesOf, type Within } from "./pieces";
import { functionHelp, FUNCTION_HELP, type FunctionHelp } from "./reference/reference";

export interface Suggestion {
  label: string;
  detail: string;
  /** A function comes with its opening bracket. */
  insert: string;
}

export interface Suggestions {
  /** Where the text that a suggestion replaces starts. It ends at the cursor. */
  from: number;
  options: Suggestion[];
}

const MOST_SUGGESTIONS = 50;
/** Two values never stand side by side, so all the words before the cursor are one name. */
const NAME_BEFORE = /(?<![\p{L}\p{N}_$.])[\p{L}_$][\p{L}\p{M}\p{N}_$. ]*(\[[^\]]*)?$|\[[^\]]*$/u;

/** Lower is better, and undefined is no match. */
function rankOf(wanted: string, { label, path }: NamedFact): number | undefined {
  const name = levelled(label);
  if (name.startsWith(wanted)) return 0;
  if (path.toLowerCase().startsWith(wanted)) return 1;
  const words = name.split(" ");
  return wanted.split(" ").every((part) => words.some((word) => word.startsWith(part)))
    ? 2
    : undefined;
}

/** The facts and functions whose names go on from what is before the cursor. */
export function suggestionsAt(
  typed: string,
  cursor: number,
  facts: readonly NamedFact[],
  isAsked = false,
): Suggestions | undefined {
  const before = typed.slice(0, cursor);
  const last = piecesOf(before, facts).at(-1);
  if (last?.kind === "stray" && last.stored.startsWith('"')) return undefined;
  const name = last?.kind === "text" ? "" : (NAME_BEFORE.exec(before.slice(-200))?.[0] ?? "");
  if (name === "" && !isAsked) return undefined;
  const wanted = levelled(name.replace("[", " "));
  const index = labelIndex(facts);
  const ofFacts = [...index.byPath.values()]
    .map((fact) => ({ fact, rank: rankOf(wanted, fact) ?? Infinity }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .map(({ fact }) => ({
      label: fact.label,
      detail: labelText(fact, index) ? typeLabel({ type: "text", ...fact }) : fact.path,
      insert: labelText(fact, index) ?? factText(fact.path),
    }));
  const ofFunctions = FUNCTION_HELP.filter((help) => help.name.startsWith(name.toUpperCase()))
    .sort((a, b) => (name ? a.name.length - b.name.length : 0))
    .map((help) => ({ label: help.name, detail: help.summary, insert: `${help.name}(` }));
  // Once a fact is named in full, Enter must not swap it for a longer one.
  const isWhole =
    (index.byLabel.has(wanted) && !name.includes("[")) || index.byPath.has(name.trim());
  const isDone = isWhole || last?.kind === "boolean" || last?.kind === "variable";
  const options = isDone && !isAsked ? [] : [...ofFacts, ...ofFunctions];
  return { from: cursor - name.length, options: options.slice(0, MOST_SUGGESTIONS) };
}

export interface OpenCall {
  help: FunctionHelp;
  /** Which of its `parameters` the cursor is at. */
  parameter: number;
}

/** The function whose arguments are being typed. */
export function callAt(
  typed: string,
  cursor: number,
  facts: readonly NamedFact[],
): OpenCall | undefined {
  let within: Within | undefined = piecesOf(typed.slice(0, cursor), facts).at(-1)?.within;
  while (within && !functionHelp(within.name)) within = within.outer;
  const help = within && functionHelp(within.name);
  if (!within || !help) return undefined;
  const { parameters, stride } = help.signature;
  const firstRepeated = parameters.findIndex((parameter) => parameter.startsWith("..."));
  const beyond = stride ? within.argument - firstRepeated : -1;
  return { help, parameter: beyond < 0 ? within.argument : firstRepeated + (beyond % stride) };
}
