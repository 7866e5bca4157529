import { valueCodec, type Codec } from "@/components/workbench/typed/codecs";
import type { FieldKind } from "@/lib/domain/rules/clients/field-types";
import { NUMBER_TEXT, textIn, writtenValue } from "@/lib/domain/rules/leaves/written-fields";
import { withMark } from "@/lib/domain/typed/number";
import { plainDigits, type Reading } from "@/lib/domain/typed/reading";
import { readText, typeText } from "@/lib/domain/typed/value";

// The values of these codecs are JSON text, so that a number keeps the digits that were typed.

type Read = (typed: string) => Reading<string>;

const asText = (typed: string): string => JSON.stringify(readText(typed).value);

function readNumberAsTyped(typed: string): Reading<string> {
  const mark = (1.5).toLocaleString().includes(",") ? "," : ".";
  const digits = plainDigits(typed);
  const isPlain = NUMBER_TEXT.test(digits) && (mark === "." || !digits.includes("."));
  if (isPlain && writtenValue(digits)) return { value: digits };
  const { value, choices, error } = valueCodec({ path: "" }, "number").read(typed);
  const ungrouped = withMark(digits, mark) ?? "";
  const spelt = (number: unknown): string =>
    NUMBER_TEXT.test(ungrouped) && Number(ungrouped) === number ? ungrouped : String(number);
  return { value: value === undefined ? value : spelt(value), choices: choices?.map(spelt), error };
}

/** What does not fit is kept as the text that it is, which the checks then hold against it. */
const orAsTyped =
  (read: Read): Read =>
  (typed) => {
    const { value = asText(typed), choices } = read(typed);
    return { value, choices };
  };

/** Any text would fit here, so half-typed JSON leaves the value as it was. */
function readAnything(typed: string, earlier: string | undefined): Reading<string> {
  const value = writtenValue(typed);
  if (value || !/^\s*[[{]/.test(typed)) return { value: value ?? asText(typed) };
  const error = "This is not valid JSON, so it is not saved. If it is a text, put it in quotes.";
  return { value: earlier, error };
}

/** A text is shown in quotes where it would be read as something else. */
function codecOf(read: Read, placeholder: string): Codec {
  return {
    read,
    type(written) {
      const text = textIn(String(written));
      const isBare = text !== undefined && read(typeText(text)).value === written;
      return isBare ? typeText(text) : String(written);
    },
    name: String,
    placeholder,
  };
}

export const TEXT_CODEC = codecOf((typed) => ({ value: asText(typed) }), "Text");
export const NUMBER_CODEC = codecOf(readNumberAsTyped, "Number");

export const BOOLEAN_CODEC: Codec = {
  ...TEXT_CODEC,
  type: (written) => ({ true: "yes", false: "no" })[String(written)] ?? String(written),
};

export function fieldCodec(kind: FieldKind | undefined, earlier: string | undefined): Codec {
  if (kind === "text") return TEXT_CODEC;
  if (kind === "whole" || kind === "number") return codecOf(orAsTyped(readNumberAsTyped), "Number");
  if (kind === undefined) {
    const shown = codecOf((typed) => readAnything(typed, undefined), "Value");
    return { ...shown, read: (typed) => readAnything(typed, earlier) };
  }
  return codecOf(
    orAsTyped((typed) => ({ value: writtenValue(typed) })),
    "JSON",
  );
}
