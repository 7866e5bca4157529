import { spend } from "../../expression/runtime/run";
import type { Value } from "../../expression/runtime/value";
import type { Operation } from "../../expression/spelling";
import { OMITTED } from "../values/blank";
import { checked } from "../values/errors";
import { isSeveral, itemByItem } from "../values/lists";
import type { Parameter } from "./parameters";

/** What a function gives for single values. A number may be a date, where it was given dates. */
export type Gives = "number" | "text" | "boolean" | "date" | "list" | "any";

export interface Signature {
  name: string;
  /** `digits?` may be left out. Those with dots in front, as in `...number`, repeat together. */
  parameters: string[];
  fewest: number;
  most: number;
  /** How many arguments each repeat has. */
  stride: number;
}

export interface FormulaFunction extends Signature {
  gives: Gives;
  operation: Operation;
  /** Whether this argument arrives as an error or a blank instead of failing. */
  catchesAt(at: number): boolean;
}

export function signatureOf(written: string): Signature {
  const [name = "", ...parameters] = written.split(/[(), ]+/).filter(Boolean);
  const stride = parameters.filter((parameter) => parameter.startsWith("...")).length;
  const fewest = parameters.filter((parameter) => !parameter.endsWith("?")).length;
  return { name, parameters, fewest, most: stride ? Infinity : parameters.length, stride };
}

export type Arguments<P extends readonly Parameter[]> = {
  -readonly [At in keyof P]: P[At] extends Parameter<infer T> ? T : never;
};

type Traits = Pick<Operation, "compares" | "isVolatile">;

type Define = <const P extends readonly Parameter[]>(
  signature: string,
  parameters: P,
  body: (...args: Arguments<P>) => Value,
  traits?: Traits,
) => FormulaFunction;

/** Reads the arguments, and spreads the function over lists. One that is left out is undefined. */
function giving(gives: Gives): Define {
  return (written, parameters, body, traits) => {
    const signature = signatureOf(written);
    const last = parameters.at(-1);
    const fixed = parameters.length - (last?.cycle ? 1 : 0);
    const parameterAt = (at: number): Parameter =>
      at < fixed ? parameters[at]! : last!.cycle![(at - fixed) % last!.cycle!.length]!;
    const spreads = (at: number): boolean => parameterAt(at).isSingle === true;
    const isOptional = signature.parameters.map((parameter) => parameter.endsWith("?"));

    function once(args: Value[]): Value {
      const read = args.map((arg, at) =>
        arg === OMITTED && at < fixed && isOptional[at] ? undefined : parameterAt(at).read(arg),
      );
      if (last?.cycle) read[fixed] = last.read(read.splice(fixed));
      return checked((body as (...args: unknown[]) => Value)(...read));
    }

    function run(...args: Value[]): Value {
      spend(1);
      return args.some(isSeveral) ? itemByItem(args, once, spreads) : once(args);
    }

    const operation = { name: `formula.${signature.name}`, run, ...traits };
    return { ...signature, gives, operation, catchesAt: (at) => parameterAt(at).catches === true };
  };
}

export const numberFunction = giving("number");
export const textFunction = giving("text");
export const booleanFunction = giving("boolean");
export const dateFunction = giving("date");
export const listFunction = giving("list");
export const anyFunction = giving("any");

/** One that works out its first argument, and then only those of the others that it needs. */
export function choosingFunction(
  written: string,
  run: Operation["run"],
  catchesFirst = false,
): FormulaFunction {
  const signature = signatureOf(written);
  const operation = { name: `formula.${signature.name}`, run, lazyFrom: 1 };
  return { ...signature, gives: "any", operation, catchesAt: (at) => catchesFirst && at === 0 };
}
