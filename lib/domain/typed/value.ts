import { readNumber, type NumberHabits } from "./number";
import { plainDigits, type Reading } from "./reading";

export type Scalar = number | string | boolean;

const QUOTED = /^["“]([^]*)["”]$/;

/** Text loses its stray spaces, unless it is in double quotes. */
export function readText(typed: string): Reading<string> {
  const text = typed.trim();
  return { value: QUOTED.exec(text)?.[1] ?? text };
}

/** What to type to get this text back. */
export function typeText(text: string): string {
  return text !== "" && readText(text).value === text ? text : `"${text}"`;
}

/** For a fact of unknown type: a number if it looks like one, otherwise text. `007` is a code. */
export function readNumberOrText(typed: string, habits?: NumberHabits): Reading<number | string> {
  const number = /^(0|\+)\d/.test(plainDigits(typed)) ? undefined : readNumber(typed, habits);
  return number && !number.error ? number : readText(typed);
}

/** The same, where yes and no are possible too. */
export function readScalar(typed: string, habits?: NumberHabits): Reading<Scalar> {
  const word = typed.trim().toLowerCase();
  if (!/^(true|false|yes|no)$/.test(word)) return readNumberOrText(typed, habits);
  return { value: word === "true" || word === "yes", choices: [typed.trim()] };
}

/** What to type to get this value back from `readScalar`. */
export function typeScalar(value: Scalar): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "number") return String(value);
  return readScalar(value).value === value ? typeText(value) : `"${value}"`;
}
