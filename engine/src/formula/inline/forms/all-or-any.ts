import type { TreeForm } from "../../../expression/optimise/calls";
import { writeExpression } from "../../../expression/optimise/expressions";
import { isAmong } from "../../../expression/optimise/forms/lists";
import { asNumber, beyond, held, type Known } from "../../../expression/optimise/known";
import type { Writer } from "../../../expression/optimise/writer";
import type { Expression } from "../../../expression/syntax/tree";
import { isSeveral, itemsOf } from "../../values/lists";
import { folded } from "../compare";
import { attempt, unhandled } from "../failing";
import { isWords } from "../helpers/texts";
import { forEachValue } from "../items";
import { argumentsOf, nameOf } from "../nodes";
import { numeric, truth } from "../values";

/** `x = {…}` in OR, or `x <> {…}` in AND, as one test. */
function among(w: Writer, node: Expression, sign: string): string | undefined {
  const [sought, list] = argumentsOf(node, sign) ?? [];
  if (!sought || list?.type !== "constant" || !isSeveral(list.value)) return undefined;
  const members = itemsOf(list.value);
  const areWords = members.every((member) => isWords(member) && member !== "");
  if (!areWords && !members.every(Number.isFinite)) return undefined;
  w.cost(members.length * (areWords ? 48 : 8));
  const value = unhandled(w, () => writeExpression(w, sought));
  if (!areWords) return isAmong(w, asNumber(w, numeric(w, notBoolean(w, value))).js, members);
  return isAmong(
    w,
    folded(w, value),
    members.map((words) => String(words).toLowerCase()),
  );
}

function notBoolean(w: Writer, value: Known): Known {
  return value.kind === "boolean" ? beyond(w) : value;
}

/** True for a test that can fail in no other way before it finds a fact missing. */
function readsFirst(node: Expression): boolean {
  const [test] = node.type === "apply" && nameOf(node) === "caught" ? node.args : [];
  const isRead = (arg: Expression): boolean =>
    arg.type === "constant" || !!argumentsOf(arg, "fact");
  return test?.type === "apply" && test.operation.compares !== undefined && test.args.every(isRead);
}

/** Every test is worked out, since an error in any of them is the answer. A missing fact is not. */
export function decidedBy(decisive: boolean): TreeForm {
  const negation = decisive ? "" : "!";
  return (w, ...tests) => {
    const [first] = tests;
    if (!first) return undefined;
    const isListed = tests.length === 1 && among(w, first, decisive ? "=" : "<>");
    if (isListed) return held(w, "boolean", `${negation}(${isListed})`);
    const isDecided = w.hold("false", "let");
    const take = (test: Known): void =>
      w.line(`if(${negation}${truth(w, test)})${isDecided}=true;`);
    const takeOne = (test: Expression) => (): void => take(writeExpression(w, test));
    const expectsGaps = tests.some(({ start, end }) =>
      /ISBLANK/i.test(w.unit.source.slice(start, end)),
    );
    const isMissing = expectsGaps ? w.hold("false", "let") : undefined;
    w.cost(4 * tests.length);
    for (const test of tests) {
      if (tests.length === 1) unhandled(w, () => forEachValue(w, test, take));
      else if (!isMissing || !readsFirst(test)) unhandled(w, takeOne(test));
      else attempt(w, ["missing"], takeOne(test), () => w.line(`${isMissing}=true;`));
    }
    if (isMissing) w.guard(`${isDecided}||!${isMissing}`);
    return held(w, "boolean", negation + isDecided);
  };
}
