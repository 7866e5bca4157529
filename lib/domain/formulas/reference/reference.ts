import { LAMBDA, LET, signatureText } from "@engine/formula/check-call";
import { compileFormula } from "@engine/formula/formula";
import { formulaFunction } from "@engine/formula/functions/catalogue";
import type { Signature } from "@engine/formula/functions/define";
import { quotedText } from "@engine/formula/syntax/print";
import { DATE_TOPICS } from "./dates";
import { LIST_TOPICS } from "./lists";
import { LOGIC_TOPICS } from "./logic";
import { MONEY_TOPICS } from "./money";
import { NUMBER_TOPICS } from "./numbers";
import { TEXT_TOPICS } from "./text";
import type { Topics } from "./topics";

export interface FunctionHelp {
  name: string;
  topic: string;
  signature: Signature;
  /** As in `ROUND(number, [digits])`. */
  usage: string;
  summary: string;
  /** It needs no facts. */
  example: string;
}

const MOST_ITEMS_SHOWN = 8;

const TOPICS: Topics = {
  ...LOGIC_TOPICS,
  ...NUMBER_TOPICS,
  ...LIST_TOPICS,
  ...TEXT_TOPICS,
  ...DATE_TOPICS,
  ...MONEY_TOPICS,
};

function signatureNamed(name: string): Signature | undefined {
  return [LET, LAMBDA].find((one) => one.name === name) ?? formulaFunction(name);
}

/** The formula reference, topic by topic. */
export const FUNCTION_HELP: readonly FunctionHelp[] = Object.entries(TOPICS).flatMap(
  ([topic, entries]) =>
    Object.entries(entries).map(([name, [summary, example]]) => {
      const signature = signatureNamed(name)!;
      return { name, topic, signature, usage: signatureText(signature), summary, example };
    }),
);

const BY_NAME = new Map(FUNCTION_HELP.map((help) => [help.name, help]));

/** By its name in capitals, or by another name that Excel has for it. */
export function functionHelp(name: string): FunctionHelp | undefined {
  return BY_NAME.get(formulaFunction(name)?.name ?? name);
}

/** A result as a formula would spell it. */
function resultText(value: unknown): string {
  if (Array.isArray(value)) {
    const items = value.slice(0, MOST_ITEMS_SHOWN).map(resultText);
    return `{${items.join(", ")}${value.length > MOST_ITEMS_SHOWN ? ", …" : ""}}`;
  }
  if (typeof value === "number") return String(Number(value.toPrecision(8)));
  if (typeof value !== "string") return String(value).toUpperCase();
  return /^\d{4}-\d\d-\d\d/.test(value) ? value : quotedText(value);
}

/** The example with what it gives, which the engine works out so that it is never stale. */
export function workedExample({ example }: FunctionHelp): string {
  return `${example} gives ${resultText(compileFormula(example).evaluate())}`;
}
