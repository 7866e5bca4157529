import { asShown } from "../arithmetic";
import type { Form } from "../calls";
import { asInteger, asText, held, isNumber, wholeNumber, type Known } from "../known";
import type { Writer } from "../writer";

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
  str: (w, x) =>
    isNumber(x) || x.kind === "text" ? { kind: "text", js: asShown(w, x) } : undefined,
};
