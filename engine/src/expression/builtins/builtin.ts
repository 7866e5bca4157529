import { fail, failType } from "../runtime/failure";
import { readText } from "../runtime/run";
import { excerpt } from "../runtime/text";
import { Callable, type Value } from "../runtime/value";

interface Traits {
  /** It changes a list, set or map that it is given. */
  mutates?: boolean;
  /** Calling it twice is not the same as calling it once, so only the general path does. */
  hasEffects?: boolean;
  /** Its answer for constants is no constant. */
  readsClock?: boolean;
  /** It is a test of two values, which explain lists beside comparisons. */
  compares?: boolean;
  /** Floe added it, so a script's variable of the same name comes first. */
  isAddition?: boolean;
}

export interface Builtin extends Traits {
  name: string;
  signature: string;
  description: string;
  callable: Callable;
  body(...args: Value[]): Value;
  /** Whether the argument at this place is a function, and so may be the name of a built-in one. */
  takesFunctionAt(at: number): boolean;
}

/**
 * The signature is the one source of the name and the arity: `x?` is optional and `...xs` takes
 * the rest. Parameters called `f`, `test` or `tests` are functions.
 */
export function builtin(
  signature: string,
  description: string,
  body: (...args: Value[]) => Value,
  traits: Traits = {},
): Builtin {
  const [name = "", ...params] = signature.split(/[(), ]+/).filter(Boolean);
  const fewest = params.filter((param) => /^\w+$/.test(param)).length;
  const most = params.at(-1)?.startsWith("...") ? Infinity : params.length;
  const callable = new Callable(name, [fewest, most], (args) => body(...args));
  const takesFunctionAt = (at: number): boolean =>
    /^(f|test|\.\.\.tests)$/.test(params[at] ?? params.at(-1) ?? "");
  return { name, signature, description, callable, body, takesFunctionAt, ...traits };
}

export function asText(value: Value): string {
  return typeof value === "string" ? readText(value) : failType("text", value);
}

export function asFunction(value: Value): Callable {
  return value instanceof Callable ? value : failType("a function", value);
}

/** One of a few words, in any case and with or without a plural s. */
export function asChoice<T extends string>(value: Value, choices: readonly T[], what: string): T {
  const text = asText(value);
  const word = text.slice(0, 60).toLowerCase();
  const choice = choices.find((known) => word === known || word === `${known}s`);
  const hint = `Use one of ${choices.join(", ")}.`;
  return (
    choice ?? fail(`There is no ${what} ${excerpt(text)}`, { as: "IllegalArgumentException", hint })
  );
}
