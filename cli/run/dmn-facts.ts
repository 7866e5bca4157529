import type { DmnImport } from "@/lib/rules/imports/dmn/import-dmn";
import { memberOf } from "@engine/roam/path";
import { clipped, listed } from "@engine/words";
import { isDeepStrictEqual } from "node:util";
import type { Facts } from "./run-tree";

const NAMES_SHOWN = 10;

const shown = (value: unknown): string => clipped(JSON.stringify(value), 80);

/** Engines differ on whether a fact replaces the decision of its name, so neither value is chosen. */
export function contradictions(
  workedOut: DmnImport["workedOut"],
  before: Facts,
  after: object,
): string[] {
  return workedOut.flatMap(({ name, key }) => {
    const sent = memberOf(before, key) ?? null;
    const found = memberOf(after, key) ?? null;
    if (sent === null || isDeepStrictEqual(sent, found)) return [];
    return (
      `The facts give decision "${name}" as ${shown(sent)}, but the model works out ${shown(found)}. ` +
      "Remove that fact, or make the decision an input of a decision service."
    );
  });
}

/** FEEL goes on with null, so a misspelt fact would otherwise pass without a word. */
export function mismatches(
  { workedOut, reads }: Pick<DmnImport, "workedOut" | "reads">,
  facts: Facts,
): string[] {
  const missing = [...reads.keys()].filter((it) => reads.get(it) && !Object.hasOwn(facts, it));
  const unread = Object.keys(facts).filter(
    (name) => !reads.has(name) && !workedOut.some(({ key }) => key === name),
  );
  const lines = [];
  if (missing.length > 0)
    lines.push(`The facts lack ${listed(missing, "and", NAMES_SHOWN)}, so null was used.`);
  if (unread.length > 0)
    lines.push(`No decision that ran reads ${listed(unread, "or", NAMES_SHOWN)} from the facts.`);
  return lines;
}
