import { clipped, listed } from "@engine/words";
import { NUMBER_TEXT, textIn, writtenItems } from "../leaves/written-fields";
import type { CatalogField, Sdk } from "./catalog";

export type FieldKind = "text" | "whole" | "number" | "boolean" | "list" | "map";

interface FieldType {
  kind: FieldKind;
  /** The size of a whole number, its sign included. */
  bits?: number;
  largest?: number;
}

/** Ice's type names, and the Java classes that stand for them. Any other may hold anything. */
const TYPES: [name: RegExp, type: FieldType][] = [
  [/^(string|str)$/, { kind: "text" }],
  [/^byte$/, { kind: "whole", bits: 8 }],
  [/^short$/, { kind: "whole", bits: 16 }],
  [/^(int|integer)$/, { kind: "whole", bits: 32 }],
  [/^long$/, { kind: "whole", bits: 64 }],
  [/^biginteger$/, { kind: "whole" }],
  [/^float$/, { kind: "number", largest: 3.4028235e38 }],
  [/^(double|bigdecimal)$/, { kind: "number" }],
  [/^(boolean|bool)$/, { kind: "boolean" }],
  [/^(list|set|arraylist|hashset)$/, { kind: "list" }],
  [/^(map|hashmap)$/, { kind: "map" }],
];

const KINDS: Record<FieldKind, { words: string; form: RegExp }> = {
  text: { words: "a text", form: /^"/ },
  whole: { words: "a whole number", form: /^-?\d+$/ },
  number: { words: "a number", form: NUMBER_TEXT },
  boolean: { words: "yes or no", form: /^(true|false)$/ },
  list: { words: "a list", form: /^\[/ },
  map: { words: "names with values, in curly brackets", form: /^\{/ },
};

function typeOf(name = ""): FieldType | undefined {
  const plain = name.toLowerCase().replace(/^java\.\w+\.|<.*/g, "");
  return TYPES.find(([pattern]) => pattern.test(plain))?.[1];
}

export function kindOfField(type: string | undefined): FieldKind | undefined {
  return typeOf(type)?.kind;
}

/**
 * Why a value does not fit its field, as in `has to be a number, but is the text "1,000"`. Java
 * would take "100" for a number, but Go would not, and the server cannot tell the two apart.
 */
export function fieldFault(
  { type, floe }: CatalogField,
  written: string | undefined,
  sdk?: Sdk,
): string | undefined {
  if (written === undefined) return floe?.required ? "has to be filled in" : undefined;
  if (written === "null") return undefined;
  const unlike = (text: string, wanted: string | undefined): string | undefined =>
    wanted && `${wanted}, but ${text === written ? "is" : "holds"} ${valueInWords(text)}`;

  const choices = floe?.choices?.map((choice) => JSON.stringify(choice));
  if (choices?.length && !choices.includes(JSON.stringify(JSON.parse(written)))) {
    return unlike(written, `has to be ${listed(choices, "or")}`);
  }
  const wanted = wantedFor(type, written, sdk);
  if (wanted) return unlike(written, `has to be ${wanted}`);
  const items = (floe?.items && writtenItems(written)) || [];
  for (const item of items.filter((each) => each !== "null")) {
    const ofItem = wantedFor(floe?.items, item, sdk);
    if (ofItem) return unlike(item, `needs each item to be ${ofItem}`);
  }
  return undefined;
}

/** What the type wants, if the value is not that. */
function wantedFor(name: string | undefined, written: string, sdk?: Sdk): string | undefined {
  const type = typeOf(name);
  if (!type) return undefined;
  const { words, form } = KINDS[type.kind];
  // JavaScript reads 2.0 as 2, and only Java has big decimals, which it also takes in quotes.
  const isRead = sdk === "floe" && NUMBER_TEXT.test(written);
  const inQuotes = /big/i.test(name ?? "") ? textIn(written) : undefined;
  const text = isRead ? String(Number(written)) : (inQuotes ?? written);
  if (!form.test(text)) return words;
  if (type.largest && Math.abs(Number(text)) > type.largest)
    return `a number below ${type.largest}`;
  if (!type.bits || sdk === "python") return undefined;
  const most = BigInt(2) ** BigInt(sdk === "floe" ? 53 : type.bits - 1) - BigInt(1);
  const least = -most - BigInt(sdk === "floe" ? 0 : 1);
  if (BigInt(text) >= least && BigInt(text) <= most) return undefined;
  return `${words} from ${least.toLocaleString("en")} to ${most.toLocaleString("en")}`;
}

function valueInWords(written: string): string {
  return `${written.startsWith('"') ? "the text " : ""}${clipped(written, 60)}`;
}
