import { slipsBetween } from "../../spelling";
import { BUILTINS } from "./catalogue";

/** What people try first, from spreadsheets and other languages. */
const USUAL_GUESSES = new Map(
  Object.entries({
    len: "count",
    length: "count",
    size: "count",
    includes: "include",
    in: "include",
    today: "date.today",
    touppercase: "string.upper",
    tolowercase: "string.lower",
    trim: "string.strip",
    int: "long",
    number: "decimal",
    float: "double",
    tostring: "str",
    replace: "string.replace_all",
    ceiling: "math.ceil",
    power: "math.pow",
    any: "seq.some",
    all: "seq.every",
    push: "seq.add",
  }),
);

const LONGEST_NAME = 60;

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

function nearestFunction(name: string, others: Iterable<string>): string | undefined {
  const wanted = name.slice(0, LONGEST_NAME).toLowerCase();
  let best = USUAL_GUESSES.get(lastPart(wanted));
  let least = best ? 1 : Math.max(1, lastPart(wanted).length / 3) + 0.6;
  for (const known of [...others, ...BUILTINS.keys()]) {
    const lower = known.slice(0, LONGEST_NAME).toLowerCase();
    const score = Math.min(
      slipsBetween(wanted, lower),
      slipsBetween(lastPart(wanted), lastPart(lower)) + 0.5,
    );
    if (score < least && known !== name) [best, least] = [known, score];
  }
  return best;
}

/** Advice for a call of a function that does not exist. `others` are the host's and the script's. */
export function unknownFunctionHint(name: string, others: Iterable<string>): string {
  const nearest = nearestFunction(name, others);
  return nearest ? `Did you mean ${nearest}?` : "Check its spelling, or ask a developer to add it.";
}
