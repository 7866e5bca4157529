import { slipsBetween } from "../spelling";
import { counted } from "../words";
import { FORMULA_FUNCTIONS } from "./functions/catalogue";
import { signatureOf, type Signature } from "./functions/define";

/** They give names to values, so the lowering handles them itself. */
export const LET = signatureOf("LET(...name, ...value, result)");
export const LAMBDA = signatureOf("LAMBDA(...name?, result)");

const MOST_ARGUMENTS = 255;
const LONGEST_NAME = 40;
const NO_CELLS = "Formulas read facts, not cells. Use INDEX or XLOOKUP on a list.";
const NO_CHANCE = "A rule gives the same answer each time. Send a random number as a fact.";

const USUAL_GUESSES: Record<string, string> = {
  AVG: "Did you mean AVERAGE?",
  MEAN: "Did you mean AVERAGE?",
  LENGTH: "Did you mean LEN?",
  CEIL: "Did you mean CEILING?",
  CONTAINS: 'Write ISNUMBER(SEARCH("part", text)).',
  SUBTOTAL: "Formulas have no hidden rows. Use SUM, AVERAGE or the like.",
  OFFSET: NO_CELLS,
  INDIRECT: NO_CELLS,
  ROW: NO_CELLS,
  COLUMN: NO_CELLS,
  RAND: NO_CHANCE,
  RANDBETWEEN: NO_CHANCE,
};

export function unknownFunctionHint(name: string): string {
  if (Object.hasOwn(USUAL_GUESSES, name)) return USUAL_GUESSES[name]!;
  let hint = "Functions have their English names, such as IF, SUM and ROUND.";
  let least = Math.max(1, name.length / 3) + 0.1;
  for (const known of [...FORMULA_FUNCTIONS.keys(), LET.name, LAMBDA.name]) {
    const slips = slipsBetween(name.slice(0, LONGEST_NAME), known);
    if (slips < least) [hint, least] = [`Did you mean ${known}?`, slips];
  }
  return hint;
}

/** A parameter as a sheet's help shows it: `[digits]`, `number, …`. */
export function parameterText({ parameters }: Signature, at: number): string {
  const written = parameters[at] ?? "";
  const name = written.replace(/[.?]/g, "");
  const endsRepeat = written.startsWith("...") && !parameters[at + 1]?.startsWith("...");
  return (written.endsWith("?") ? `[${name}]` : name) + (endsRepeat ? ", …" : "");
}

export function signatureText(signature: Signature): string {
  const parameters = signature.parameters.map((_, at) => parameterText(signature, at));
  return `${signature.name}(${parameters.join(", ")})`;
}

/** What is wrong with giving a function so many arguments, if anything is. */
export function countProblem(signature: Signature, count: number): string | undefined {
  const { name, fewest, stride } = signature;
  const most = Math.min(signature.most, MOST_ARGUMENTS);
  if (count < fewest) return `${name} needs ${counted(fewest, "argument")}, and has ${count}`;
  if (count > most) return `${name} takes at most ${counted(most, "argument")}, and has ${count}`;
  const isUnpaired = stride > 1 && (count - fewest) % stride !== 0;
  return isUnpaired ? `${name} takes its arguments in pairs, and one is missing` : undefined;
}
