import { tuple, type Value } from "../../runtime/value";
import { asShown } from "../arithmetic";
import type { Form } from "../calls";
import { asInteger, asText, held, isNumber, isUnknown, wholeNumber, type Known } from "../known";
import type { Writer } from "../writer";

const STEPS_TO_COMPILE = 22;

/** Text that is about to be read from end to end, up to `times` over. */
export function readText(w: Writer, value: Known, times = "1"): string {
  const text = asText(w, value);
  if (typeof value.constant === "string" && times === "1") w.cost(value.constant.length);
  else w.charge(`${text}.length*${times}`);
  return text;
}

function search(w: Writer, text: Known, part: Known): string {
  const sought = readText(w, part);
  return `${readText(w, text, `(1+(${sought}.length>>6))`)}.indexOf(${sought})`;
}

function atEdge(method: "startsWith" | "endsWith"): Form {
  return (w, text, part) =>
    held(w, "boolean", `${asText(w, text)}.${method}(${readText(w, part)})`);
}

/** A change of case can make a text three times as long. */
function reshaped(method: "toLowerCase" | "toUpperCase" | "trim"): Form {
  return (w, text) => held(w, "text", `${readText(w, text, "3")}.${method}()`);
}

/** The text that a pattern stands for, if it has no signs with a meaning. */
function plainPattern(w: Writer, { constant }: Known): string | undefined {
  if (typeof constant !== "string" || !/^(?:[\w@ ,;:/-]|\\[.|])+$/.test(constant)) return undefined;
  w.cost(STEPS_TO_COMPILE * constant.length);
  return w.constant(constant.replaceAll("\\", ""));
}

/** As in Java, empty pieces at the end are dropped. */
function split(text: string, separator: string): Value {
  const pieces = text.split(separator);
  while (text !== "" && pieces.at(-1) === "") pieces.pop();
  return tuple(pieces);
}

function lengthJoined(list: unknown, separator: string): number {
  if (!Array.isArray(list)) return NaN;
  let length = 0;
  for (const text of list)
    length += typeof text === "string" ? text.length + separator.length + 2 : NaN;
  return length;
}

export const TEXT_FORMS: Record<string, Form> = {
  "string.length": (w, text) => wholeNumber(w, `${asText(w, text)}.length`),
  "string.contains": (w, text, part) => held(w, "boolean", `${search(w, text, part)}>=0`),
  "string.indexOf": (w, text, part) => wholeNumber(w, search(w, text, part)),
  "string.startsWith": atEdge("startsWith"),
  "string.endsWith": atEdge("endsWith"),
  "string.lower": reshaped("toLowerCase"),
  "string.upper": reshaped("toUpperCase"),
  "string.strip": reshaped("trim"),
  "string.substring": (w, text, from, to?: Known) => {
    const whole = readText(w, text);
    const [start, end] = [asInteger(w, from), to ? asInteger(w, to) : `${whole}.length`];
    w.guard(`${start}>=0&&${start}<=${end}&&${end}<=${whole}.length`);
    return held(w, "text", `${whole}.slice(${start},${end})`);
  },
  "string.split": (w, text, pattern, limit?: Known) => {
    const separator = limit ? undefined : plainPattern(w, pattern);
    if (!separator) return undefined;
    return held(w, "any", w.call(split, readText(w, text, `(2+${separator}.length)`), separator));
  },
  "string.replace_all": (w, text, pattern, { constant: fresh }) => {
    const old = typeof fresh === "string" && !/[$\\]/.test(fresh) && plainPattern(w, pattern);
    if (!old) return undefined;
    const whole = readText(w, text, `(4+${old}.length+${2 * String(fresh).length})`);
    return held(w, "text", `${whole}.replaceAll(${old},${w.constant(fresh)})`);
  },
  "string.join": (w, list, given?: Known) => {
    if (!isUnknown(list)) return undefined;
    const separator = given ? readText(w, given) : '""';
    w.charge(w.call(lengthJoined, list.js, separator));
    return held(w, "text", `${list.js}.join(${separator})`);
  },
  str: (w, x) =>
    isNumber(x) || x.kind === "text" ? { kind: "text", js: asShown(w, x) } : undefined,
};
