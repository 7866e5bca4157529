import { doubleText } from "../../expression/runtime/text";
import type { Heap } from "./heap";
import { exact } from "./number-methods";
import { kindOf } from "./types";
import { asNumber, failure, isContainer, type Container, type Value } from "./value";

/** Java's `String.valueOf`. A number shows as a double, `5.0`, only if its type is known to be. */
export function toText(value: Value, heap: Heap, type?: string, open: Container[] = []): string {
  if (typeof value === "number" && kindOf(type) === "fraction") return doubleText(value);
  if (!isContainer(value)) return String(value ?? null);
  if (open.includes(value) || open.length > 50) return "...";
  const inside = [...open, value];
  const seen = heap.view(value);
  let length = 0;
  const parts = Object.entries(seen).map(([key, member]) => {
    const part = (Array.isArray(seen) ? "" : `${key}=`) + toText(member, heap, undefined, inside);
    heap.spend(1 + part.length / 16);
    heap.allow((length += part.length + 2), 0);
    return part;
  });
  const body = parts.join(", ");
  if (Array.isArray(seen)) return `[${body}]`;
  const name = heap.typeOf(value);
  return name && !kindOf(name) ? `${name}( ${body} )` : `{${body}}`;
}

export function concatenate(left: string, right: string, heap: Heap): string {
  heap.allow(left.length + right.length, 1 / 32);
  return left + right;
}

const SPECIFIER = /%([-,0+]{0,4})(\d{0,3})(?:\.(\d\d?))?(.?)/g;

/** `String.format` with `%s`, `%d`, `%f`, `%b` and `%n`, their widths and their usual flags. */
export function format(template: string, args: Value[], heap: Heap): string {
  let [next, length] = [0, template.length];
  const fill = (whole: string, flags: string, width: string, places = "", code: string): string => {
    if (code === "%" || code === "n") return code === "n" ? "\n" : "%";
    if (!/^[sdfb]$/.test(code)) throw failure(`Floe does not run the format ${whole}.`);
    if (next >= args.length) throw failure(`The format ${whole} has no value to show.`);
    const value = args[next++];
    const digits = code === "d" ? 0 : Number(places || 6);
    const text =
      "df".includes(code) && value !== null
        ? fixed(asNumber(value), digits, flags)
        : toText(value, heap).slice(0, places ? digits : undefined);
    heap.allow((length += text.length + Number(width)), 1 / 16);
    return pad(text, Number(width), flags);
  };
  heap.spend(template.length / 8);
  return template.replace(SPECIFIER, fill);
}

function fixed(value: number, places: number, flags: string): string {
  if (!Number.isFinite(value)) return String(value);
  const digits = exact(Math.abs(value)).toScale(places, "half_up").toPlainText();
  const [whole = "", fraction] = digits.split(".");
  const grouped = flags.includes(",") ? whole.replace(/\B(?=(\d{3})+$)/g, ",") : whole;
  const sign = value < 0 ? "-" : flags.includes("+") ? "+" : "";
  return `${sign}${grouped}${fraction ? `.${fraction}` : ""}`;
}

function pad(text: string, width: number, flags: string): string {
  if (flags.includes("-")) return text.padEnd(width);
  if (!flags.includes("0")) return text.padStart(width);
  const sign = /^[+-]/.test(text) ? text.charAt(0) : "";
  return sign + text.slice(sign.length).padStart(width - sign.length, "0");
}
