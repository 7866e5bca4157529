import { answerOf, type Inlining } from "../expression/optimise/answers";
import { calculate, joined, negated } from "../expression/optimise/arithmetic";
import { compareNumbers } from "../expression/optimise/compare";
import { writeExpression, writeTest } from "../expression/optimise/expressions";
import { isShortScalar } from "../expression/optimise/helpers/values";
import { asBoolean, asNumber, asText, beyond, held } from "../expression/optimise/known";
import { isNumber, isUnknown, type Known } from "../expression/optimise/known";
import { choose } from "../expression/optimise/slots";
import type { Writer } from "../expression/optimise/writer";
import type { Application, Expression } from "../expression/syntax/tree";
import type { FactPath } from "./values/facts";
import { hasKept } from "./values/results";
import type { FeelType } from "./values/types";

/*
 * FEEL written inline on the guess that every value is a number, a text or a boolean of the type
 * that its use suggests. Null, dates, lists and contexts leave for the general path.
 */

const STEPS_FOR_TEXT = 16;

function constantIn<T>(node: Expression | undefined): T {
  return (node?.type === "constant" ? node.value : undefined) as T;
}

/** The value as one that JSON holds exactly. */
function scalar(w: Writer, value: Known): Known {
  if (value.kind === "scaled") return asNumber(w, value);
  if (isUnknown(value)) w.guard(w.call(isShortScalar, value.js));
  return typeof value.constant === "object" && value.constant !== null ? beyond(w) : value;
}

function ofType(w: Writer, value: Known, { kind, allowed }: FeelType): Known {
  if (allowed) return beyond(w);
  if (kind === "number") return isNumber(value) ? value : asNumber(w, value);
  if (kind === "string") return { kind: "text", js: asText(w, value) };
  if (kind === "boolean") return { kind, js: asBoolean(w, value) };
  return kind === "Any" ? value : beyond(w);
}

function guardUnkept(w: Writer, name: string | undefined): void {
  w.guard(`!${w.call(hasKept, "f", w.constant(name))}`);
}

function fact(w: Writer, { keys, type, isChecked }: FactPath): Known {
  if (w.notes || keys.some((key) => key.includes("."))) return beyond(w);
  if (!isChecked) guardUnkept(w, keys[0]);
  w.cost(STEPS_FOR_TEXT);
  const value = scalar(w, w.fact(keys));
  // The values that a type lists, where they are no ranges, are quickly looked through.
  for (const tests of type.allowed ?? [])
    w.guard(`${w.constant(tests)}.includes(${"js" in value ? value.js : "undefined"})`);
  return ofType(w, value, { kind: type.kind });
}

function equality(w: Writer, a: Known, b: Known): string {
  if (isUnknown(b) && !isUnknown(a)) return equality(w, b, a);
  if (b.constant === null) return `${"js" in a ? a.js : beyond(w).js}===null`;
  if (b.kind === "text") return `${asText(w, a)}===${b.js}`;
  if (b.kind === "boolean") return `${asBoolean(w, a)}===${b.js}`;
  return compareNumbers(w, "==", a, b);
}

function operate(w: Writer, sign: string, a: Known, b: Known): Known {
  w.cost(STEPS_FOR_TEXT);
  if (sign === "=") return held(w, "boolean", equality(w, a, b));
  if (sign === "!=") return held(w, "boolean", `!(${equality(w, a, b)})`);
  if (sign === "<" || sign === "<=" || sign === ">" || sign === ">=")
    return held(w, "boolean", compareNumbers(w, sign, a, b));
  if (sign === "+" && (a.kind === "text" || b.kind === "text"))
    return joined(w, [asText(w, a), asText(w, b)]);
  return calculate(w, sign as "+" | "-" | "*" | "/", a, b);
}

function logic(w: Writer, goesOn: string, [first, ...others]: Expression[]): Known {
  const js = w.hold(first ? writeTest(w, first) : "true", "let");
  for (const next of others)
    w.branch(`if(${goesOn}${js})`, () => w.line(`${js}=${writeTest(w, next)};`));
  return { kind: "boolean", js };
}

function choice(w: Writer, [test, then, ...rest]: Expression[]): Known {
  if (!then) return writeExpression(w, test!);
  return choose(
    w,
    writeTest(w, test!),
    () => writeExpression(w, then),
    () => choice(w, rest),
  );
}

function apply(w: Writer, { operation, args }: Application): Known {
  const name = operation.name.slice("feel.".length);
  const valueAt = (at: number): Known => writeExpression(w, args[at]!);
  if (/^([-+*/]|[!<>]?=|[<>])$/.test(name)) return operate(w, name, valueAt(0), valueAt(1));
  switch (name) {
    case "fact":
      return fact(w, constantIn(args[1]));
    case "keep":
      guardUnkept(w, constantIn<string[]>(args[1])[0]);
      return scalar(w, valueAt(2));
    case "plain":
      return scalar(w, valueAt(0));
    case "coerce":
      return ofType(w, valueAt(0), constantIn(args[1]));
    case "negate":
      return negated(w, valueAt(0));
    case "and":
    case "or":
      return logic(w, name === "and" ? "" : "!", args);
    case "if":
      return choice(w, args.slice(1));
    default:
      return beyond(w);
  }
}

export const INLINE_FEEL: Inlining = {
  apply,
  answer: (w, value) => answerOf(w, scalar(w, value), w.unit.spelling.answer),
  truth: asBoolean,
  settlesTies: false,
};
