import { answerOf, type Inlining } from "../../expression/optimise/answers";
import { inline, type Form } from "../../expression/optimise/calls";
import { shown, writeExpression } from "../../expression/optimise/expressions";
import { beyond, hasDrift, isUnknown, lowered, type Known } from "../../expression/optimise/known";
import { nearestDouble } from "../../expression/optimise/scaled";
import type { Writer } from "../../expression/optimise/writer";
import { Decimal } from "../../expression/runtime/numbers/decimal";
import type { Value } from "../../expression/runtime/value";
import type { Application } from "../../expression/syntax/tree";
import { Blank } from "../values/blank";
import { pathOf, readFact, readField, readShared } from "./facts";
import { caught } from "./failing";
import { DATE_FORMS } from "./forms/dates";
import { CHOICE_FORMS, CHOICES_BY_TREE, LOGIC_FORMS } from "./forms/logic";
import { LOOK_UPS } from "./forms/look-ups";
import { NUMBER_FORMS, TAKES_DOUBLES } from "./forms/numbers";
import { TEXT_FORMS } from "./forms/text";
import { TOTAL_FORMS } from "./forms/totals";
import { DateOrNumber, Moment } from "./moments";
import { argumentsOf, nameOf } from "./nodes";
import { numeric, truth, type Later } from "./values";

/** Each works item by item, so that the same form serves inside a loop over columns. */
function formOf(name: string): Form | undefined {
  return NUMBER_FORMS[name] ?? TEXT_FORMS[name] ?? DATE_FORMS[name] ?? LOGIC_FORMS[name];
}

export function isItemByItem(name: string): boolean {
  return formOf(name) !== undefined || name in CHOICE_FORMS || name === "caught";
}

function call(w: Writer, node: Application, args: Known[]): Known {
  const { operation } = node;
  const [name, run] = [nameOf(node), operation.run as (...args: Value[]) => Value];
  const folded = operation.isVolatile ? undefined : w.folded(run, args);
  // A long quotient is better left a fraction.
  const fixed = folded?.constant instanceof Decimal ? undefined : folded;
  const result = fixed ?? formOf(name)?.(w, ...args) ?? folded;
  if (result) return result;
  // The general path reads a set among the facts as a list.
  for (const arg of args) if (isUnknown(arg)) w.guard(`!(${arg.js} instanceof Set)`);
  if (!TAKES_DOUBLES.has(name)) return w.general(run, args);
  const nearest = (value: Known): Known =>
    hasDrift(value) ? { kind: "number", js: w.hold(nearestDouble(w, value)) } : value;
  return w.general(
    run,
    args.map((arg) => nearest(numeric(w, arg))),
  );
}

/** One function on single values. */
export function applyToItems(w: Writer, node: Application, later: Later[]): Known {
  const name = nameOf(node);
  const { compares, lazyFrom } = node.operation;
  w.cost(2);
  if (name === "caught") return caught(w, later[0] as Later);
  const choice = CHOICE_FORMS[name];
  if (choice) return choice(w, ...later);
  if (lazyFrom !== undefined || node.operation.hasEffects) return beyond(w);
  const args = later.map((write) => write());
  const result = call(w, node, args);
  if (compares && w.notes)
    w.noteComparison(
      node,
      compares,
      [...args, result].map((value) => shown(w, value)),
    );
  return result;
}

function apply(w: Writer, node: Application): Known {
  const name = nameOf(node);
  const [first, ...rest] = node.args;
  if (name === "fact") return readFact(w, pathOf(node));
  if (name === "shared") return readShared(w, node);
  if (name === "field" && first) return readField(w, writeExpression(w, first), pathOf(node));
  if (name === "orNull" && first) {
    const value = writeExpression(w, first);
    if (isUnknown(value)) w.guard(`!(${value.js} instanceof ${w.constant(Blank)})`);
    return value;
  }
  if (name === "invoke" && first) {
    const f = writeExpression(w, first);
    if (f.kind !== "function") return beyond(w);
    return inline(
      w,
      f,
      rest.map((arg) => writeExpression(w, arg)),
    );
  }
  const fused =
    LOOK_UPS[name]?.(w, node) ?? (TOTAL_FORMS[name] ?? CHOICES_BY_TREE[name])?.(w, ...node.args);
  return (
    fused ??
    applyToItems(
      w,
      node,
      node.args.map((arg) => () => writeExpression(w, arg)),
    )
  );
}

function answer(w: Writer, value: Known): string {
  const { answer: copyOut } = w.unit.spelling;
  if (value instanceof DateOrNumber) {
    // Each way by itself, since a quotient cannot share a variable with text.
    const result = w.hold("null", "let");
    w.branch(`if(${value.isDate})`, () => w.line(`${result}=${answer(w, value.asMoment())};`));
    w.branch("else", () => w.line(`${result}=${answer(w, value.asNumber())};`));
    return result;
  }
  // The general path keeps 25 digits, which leaves less room between two doubles.
  if (hasDrift(value)) w.guard(`${value.factor}<1e8`);
  const plain = value instanceof Moment ? lowered(value) : value;
  if (plain.constant === null) return beyond(w).js;
  w.cost(16);
  // A missing fact is an error, except in a table's column.
  if (isUnknown(plain) && !argumentsOf(w.unit.tree.body[0], "orNull"))
    w.guard(`${plain.js}!==null`);
  return answerOf(w, plain, copyOut);
}

export const INLINE_FORMULAS: Inlining = { apply, answer, truth, settlesTies: true };
