import { joined } from "../../../expression/optimise/arithmetic";
import type { Form } from "../../../expression/optimise/calls";
import { runAside } from "../../../expression/optimise/helpers/general";
import { held, wholeNumber, type Known } from "../../../expression/optimise/known";
import type { Writer } from "../../../expression/optimise/writer";
import { Pattern } from "../../../expression/patterns/pattern";
import { failIf } from "../failing";
import { text, whole } from "../values";

function count(w: Writer, value: Known | undefined): string {
  const js = value ? whole(w, value) : "1";
  w.guard(`${js}>=0`);
  return js;
}

function position(w: Writer, within: string, sought: string): Known {
  w.charge(`${within}.length*(${sought}.length>>6)`);
  const at = w.hold(`${within}.indexOf(${sought})`);
  failIf(w, "other", `${at}<0`);
  return wholeNumber(w, `${at}+1`);
}

/** As a pattern for the whole text, which can be run natively. */
function searching(w: Writer, source: string): Pattern | undefined {
  return runAside(w.options, () => {
    Pattern.compile(source, "search");
    const isWhole =
      /^\^[^|]*[^\\|]\$$/.test(source) && !source.includes("(?") && !source.includes("\\Q");
    return Pattern.compile(isWhole ? source : `(?s:.*?)(?:${source})(?s:.*)`, "match");
  });
}

function trimmed(text: string): string {
  const isTidy = !text.startsWith(" ") && !text.endsWith(" ") && !text.includes("  ");
  return isTidy ? text : text.split(" ").filter(Boolean).join(" ");
}

/** TEXTBEFORE and TEXTAFTER, at the first separator. */
function cutting(keep: (text: string, at: string, separator: string) => string): Form {
  return (w, value, given, ...more) => {
    if (more.length > 0 || typeof given.constant !== "string" || given.constant === "") return;
    const [js, separator] = [text(w, value), text(w, given)];
    const at = w.hold(`${js}.indexOf(${separator})`);
    failIf(w, "other", `${at}<0`);
    return held(w, "text", keep(js, at, separator));
  };
}

export const concatenate: Form = (w, ...parts) =>
  joined(
    w,
    parts.map((part) => text(w, part)),
  );

export const TEXT_FORMS: Record<string, Form> = {
  "&": concatenate,
  CONCATENATE: concatenate,
  LEN: (w, value) => wholeNumber(w, `${text(w, value)}.length`),
  UPPER: (w, value) => held(w, "text", `${text(w, value)}.toUpperCase()`),
  LOWER: (w, value) => held(w, "text", `${text(w, value)}.toLowerCase()`),
  TRIM: (w, value) => held(w, "text", w.call(trimmed, text(w, value))),
  TEXTBEFORE: cutting((js, at) => `${js}.slice(0,${at})`),
  TEXTAFTER: cutting((js, at, separator) => `${js}.slice(${at}+${separator}.length)`),
  SUBSTITUTE: (w, value, old, { constant: fresh }, which?: Known) => {
    if (which || typeof fresh !== "string" || fresh.includes("$")) return undefined;
    const [js, sought] = [text(w, value), text(w, old)];
    w.guard(`${sought}!==""`);
    w.charge(`(${js}.length+1)*${fresh.length}`);
    return held(w, "text", `${js}.replaceAll(${sought},${w.constant(fresh)})`);
  },
  EXACT: (w, a, b) => held(w, "boolean", `${text(w, a)}===${text(w, b)}`),
  LEFT: (w, value, size?: Known) => held(w, "text", `${text(w, value)}.slice(0,${count(w, size)})`),
  RIGHT: (w, value, size?: Known) => {
    const js = text(w, value);
    return held(w, "text", `${js}.slice(Math.max(0,${js}.length-${count(w, size)}))`);
  },
  MID: (w, value, from, size) => {
    const [js, start] = [text(w, value), whole(w, from)];
    w.guard(`${start}>=1`);
    return held(w, "text", `${js}.slice(${start}-1,${start}-1+${count(w, size)})`);
  },
  FIND: (w, part, within, start?: Known) =>
    start ? undefined : position(w, text(w, within), text(w, part)),
  SEARCH: (w, { constant: part }, within, start?: Known) => {
    if (start || typeof part !== "string" || /[*?~İ]/.test(part)) return undefined;
    const js = text(w, within);
    const lower = w.hold(`${js}.toLowerCase()`);
    // İ becomes two letters, which would move the rest.
    w.guard(`${lower}.length===${js}.length`);
    w.cost(part.length / 4);
    return position(w, lower, w.constant(part.toLowerCase()));
  },
  REGEXTEST: (w, value, { constant: source }, caseless?: Known) => {
    if (typeof source !== "string" || (caseless && typeof caseless.constant !== "boolean")) return;
    const pattern = searching(w, caseless?.constant ? `(?i)${source}` : source);
    if (!pattern) return undefined;
    const js = text(w, value);
    w.mayThrow = true;
    w.charge(`${pattern.size}*(${js}.length+1)`);
    return held(w, "boolean", `${w.constant(pattern)}.test(${js})`);
  },
};
