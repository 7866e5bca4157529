import { kindOf } from "@engine/drools/java/types";
import { numberIn } from "@engine/drools/java/value";
import type { Json } from "@engine/json";
import { keepsDigits } from "@engine/json-text";

export type ValueKind = "text" | "number" | "flag" | "json";

export function kindOfValue(value: Json): ValueKind {
  if (typeof value === "string") return "text";
  return typeof value === "number" ? "number" : typeof value === "boolean" ? "flag" : "json";
}

/** The kind of value that a Java type holds, where it tells. */
export function kindOfType(type: string | undefined): ValueKind | undefined {
  const kind = kindOf(type?.replace(/<.*/, ""));
  if (kind === "whole" || kind === "fraction" || kind === "number") return "number";
  if (kind === "text" || kind === "date") return "text";
  return kind === "boolean" ? "flag" : kind && kind !== "any" ? "json" : undefined;
}

/** What was typed as a value. A code such as 116680003 may be a number or text, so that is asked. */
export function readValue(
  typed: string,
  kind: ValueKind | undefined,
): { value?: Json; problem?: string } {
  const text = typed.trim();
  if (text === "") return {};
  const isNumber = Number.isFinite(numberIn(text));
  const isFlag = /^(true|false)$/i.test(text);
  switch (kind) {
    case undefined:
      if (isNumber) return { problem: "Is this a number or text in Java? Choose one." };
      if (isFlag || /^[[{]/.test(text))
        return { problem: "Is this text in Java? Choose its kind." };
      return readValue(text, "text");
    case "text":
      return { value: /^"(.*)"$/.exec(text)?.[1] ?? text };
    case "number":
      if (!isNumber) return { problem: "Write a number, such as 12.5." };
      return keepsDigits(text)
        ? { value: Number(text) }
        : { problem: "It has too many digits. Make it text." };
    case "flag":
      return isFlag ? { value: /^t/i.test(text) } : { problem: "Write true or false." };
    case "json":
      try {
        return { value: JSON.parse(text) as Json };
      } catch {
        return { problem: 'Write it as JSON, such as ["a", "b"].' };
      }
  }
}

/** Text that is empty, or has space or quotes at its ends, shows in quotes. */
export function showValue(value: Json | undefined): string {
  if (typeof value !== "string") return value === undefined ? "" : JSON.stringify(value);
  return value === "" || /^[\s"]|[\s"]$/.test(value) ? `"${value}"` : value;
}
