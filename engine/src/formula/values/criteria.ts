import { spend } from "../../expression/runtime/run";
import { isMap, type Value } from "../../expression/runtime/value";
import type { ComparisonSign } from "../syntax/tree";
import { isBlank } from "./blank";
import { failKind, numberFrom, refuseNumberAsText } from "./coerce";
import { comparePlain, HOLDS, keyOf, plainOf, rankOf, type Plain } from "./compare";
import { parseTime } from "./dates";
import { failOnLengths } from "./lists";
import { asSought, placesOf, placesWhere, wildcardTest } from "./search";
import { hasWildcards, unescaped } from "./wildcards";
import { numberText } from "./numbers";

/** What COUNTIF and its kin ask of a cell, such as `">=100"` or `"A*"`. */
export interface Criterion {
  test(cell: Value): boolean;
  /** The values that pass, if that is all it asks, so that an index can find them. */
  among?: Plain[];
}

function operandOf(text: string): Plain {
  if (/^(true|false)$/i.test(text)) return text.length === 4;
  return numberFrom(text) ?? text;
}

/** A number also matches its text, as in a sheet. */
function equalTo(operand: Plain, written?: string): Criterion {
  if (operand === "") return { test: (cell) => isBlank(cell) || cell === "" };
  if (typeof operand === "string" && hasWildcards(operand)) return { test: wildcardTest(operand) };
  let among: Plain[] = [operand];
  if (typeof operand === "string") among = [unescaped(operand)];
  else if (typeof operand !== "boolean") among.push(written ?? numberText(operand));
  const keys = among.map(keyOf);
  const test = (cell: Value): boolean => {
    const plain = plainOf(cell);
    return plain !== undefined && keys.includes(keyOf(plain));
  };
  return { test, among };
}

function ordered(sign: ComparisonSign, operand: Plain): Criterion {
  const test = (cell: Value): boolean => {
    const plain = (typeof cell === "string" ? parseTime(cell) : undefined) ?? plainOf(cell);
    if (typeof plain === "string" && rankOf(operand) === 0) refuseNumberAsText(plain);
    if (plain === undefined || rankOf(plain) !== rankOf(operand)) return false;
    return HOLDS[sign](comparePlain(plain, operand));
  };
  return { test };
}

export function asCriterion(value: Value): Criterion {
  if (typeof value !== "string") return equalTo(asSought(value));
  const sign = /^(<>|<=|>=|[=<>])/.exec(value)?.[0] as ComparisonSign | undefined;
  const written = value.slice(sign?.length);
  const operand = operandOf(written);
  if (sign && sign !== "=" && sign !== "<>") return ordered(sign, operand);
  const equal = equalTo(operand, written);
  return sign === "<>" ? { test: (cell) => !equal.test(cell) } : equal;
}

export type ListTest = [list: Value[], criterion: Criterion];

/** The places at which every list meets its criterion. All must have the `length`. */
export function placesMeeting(tests: ListTest[], length: number): number[] {
  let places: number[] | undefined;
  for (const [list, { test, among }] of tests) {
    if (list.length !== length) failOnLengths(length, list.length);
    if (isMap(list[0])) failKind(list[0], "a value to look among");
    if (places) places = places.filter((at) => test(list[at]!));
    else places = among?.flatMap((plain) => placesOf(list, plain)) ?? placesWhere(list, test);
    spend(places.length);
  }
  return places ?? [];
}
