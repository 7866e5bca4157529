import { compareNumbers, SIGNS } from "../../expression/optimise/compare";
import { isPlainScalar } from "../../expression/optimise/helpers/comparing";
import { SHORT_TEXT } from "../../expression/optimise/helpers/values";
import {
  beyond,
  held,
  isNumber,
  isUnknown,
  loose,
  type Known,
} from "../../expression/optimise/known";
import type { Writer } from "../../expression/optimise/writer";
import type { ComparisonOperator } from "../../expression/syntax/tree";
import { areSame, foldedOf, foldsTo, isWords } from "./helpers/texts";
import { asMoment, either, isDate, isDateText, millisecondsBetween } from "./moments";
import { numeric } from "./values";

const STEPS_FOR_TEXT = SHORT_TEXT / 4;
/** The general path first keeps 25 digits of each side. */
const STEPS_FOR_NUMBERS = 16;

function textOrUnknown(w: Writer, value: Known): string {
  return value.kind === "text" || isUnknown(value) ? value.js : beyond(w).js;
}

/** A text as it is compared. A fact is folded once for its whole rule. */
export function folded(w: Writer, value: Known): string {
  w.cost(STEPS_FOR_TEXT);
  const text = textOrUnknown(w, value);
  const js = w.derived(text, "Folded", foldedOf);
  w.guardType(text, `${js}!==undefined`);
  return js;
}

function isText(w: Writer, value: Known, words: string): string {
  const lower = words.toLowerCase();
  const js = textOrUnknown(w, value);
  w.cost(words.length / 4);
  // A rule often tests one fact many times, and an item of a list only once.
  const isOften = w.isFact(js) && w.source.reads.item === undefined;
  if (isOften || /[^ -~]/.test(lower)) return `${folded(w, value)}===${w.constant(lower)}`;
  w.cost(STEPS_FOR_TEXT);
  w.guardType(js, `typeof ${js}==="string"&&${js}.length<=${SHORT_TEXT}`);
  const folds = w.call(foldsTo, js, w.constant(lower));
  return `${js}===${w.constant(words)}||${js}.length===${w.constant(lower.length)}&&${folds}`;
}

/** Source for whether two values are equal, as a search through a list sees it. */
export function isSame(w: Writer, a: Known, b: Known): string {
  if (a.constant !== undefined && b.constant === undefined) return isSame(w, b, a);
  if (isWords(b.constant)) return isText(w, a, b.constant);
  if (isNumber(a) || isNumber(b)) return compareNumbers(w, "==", a, b);
  w.cost(STEPS_FOR_TEXT);
  const answer = w.hold(w.call(areSame, loose(w, a), loose(w, b)));
  w.guard(`${answer}!==undefined`);
  return answer;
}

/** Undefined where the sides may be dates or numbers. */
function equality(w: Writer, a: Known, b: Known): string | undefined {
  if (a.constant !== undefined && b.constant === undefined) return equality(w, b, a);
  if (b.constant === "" && isUnknown(a)) {
    w.guard(
      `typeof ${a.js}==="string"?${a.js}.length<=${SHORT_TEXT}:${w.call(isPlainScalar, a.js)}`,
    );
    w.cost(STEPS_FOR_TEXT);
    return `${a.js}===null||${a.js}===""`;
  }
  if (b.kind === "boolean" && (a.kind === "boolean" || isUnknown(a))) {
    w.guard(`typeof ${a.js}==="boolean"`);
    return `${a.js}===${b.js}`;
  }
  const isPlain = (side: Known): boolean => side.kind === "text" && !isDateText(side);
  if (isPlain(a) || isPlain(b)) return isSame(w, a, b);
  if (!isUnknown(a) || !isUnknown(b)) return undefined;
  w.cost(STEPS_FOR_TEXT);
  const answer = w.hold(w.call(areSame, a.js, b.js), "let");
  w.branch(`if(${answer}===undefined)`, () => w.line(`${answer}=${ofDates(w, "==", a, b)};`));
  return answer;
}

function ofDates(w: Writer, operator: ComparisonOperator, a: Known, b: Known): string {
  return `${millisecondsBetween(w, asMoment(w, b), asMoment(w, a))}${SIGNS[operator]}0`;
}

export function compare(w: Writer, operator: ComparisonOperator, a: Known, b: Known): Known {
  const equal = operator === "==" || operator === "!=" ? equality(w, a, b) : undefined;
  if (equal) return held(w, "boolean", operator === "==" ? equal : `!(${equal})`);
  // In a sheet, TRUE comes after every number.
  if (a.kind === "boolean" || b.kind === "boolean") return beyond(w);
  const tests = [isDate(a), isDate(b)];
  w.cost(STEPS_FOR_NUMBERS);
  return either(
    w,
    tests.find((test) => test === "true" || test === "false") ?? isDate(a),
    () => held(w, "boolean", ofDates(w, operator, a, b)),
    () => held(w, "boolean", compareNumbers(w, operator, numeric(w, a), numeric(w, b))),
  );
}
