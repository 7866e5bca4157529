import { isList, type Value } from "../../expression/runtime/value";
import { KnownNames } from "../syntax/names";
import type { Vocabulary } from "../syntax/scanner";
import { FeelFunction, type Form, type FormParameter } from "../values/functions";
import { asList, kindOf } from "../values/kinds";
import { parseTemporal } from "../values/temporal-text";
import { CONTEXTS } from "./contexts";
import { DATES } from "./dates";
import { LISTS } from "./lists";
import { NUMBERS } from "./numbers";
import { PATTERNS } from "./patterns";
import { rangeFunctions } from "./ranges";
import { TEXTS } from "./texts";

interface Catalogue extends Vocabulary {
  functions: Map<string, FeelFunction>;
}

let made: Catalogue | undefined;

function taker(type: string): FormParameter["take"] {
  const kinds = type.split("|");
  const fitting = (value: Value): Value | undefined =>
    kinds.includes(kindOf(value)) ? value : undefined;
  if (type === "Any") return (value) => value;
  if (type === "list") return (value) => (value === null ? undefined : asList(value));
  return (value) => {
    const single = isList(value) && value.length === 1 ? (value[0] ?? null) : value;
    const mayBeDate = typeof single === "string" && !kinds.includes("string");
    return fitting(mayBeDate ? (parseTemporal(single) ?? single) : single);
  };
}

function formOf(list: string, run: Form["run"]): Form {
  const params = (list ? list.split(", ") : []).map((param): FormParameter => {
    const [, name = "", mark, type = "list"] = /([\w ]+)(\??)(?:: (.*))?/.exec(param) ?? [];
    return { name, isOptional: mark === "?", take: taker(type) };
  });
  const rest = list.endsWith("[]") ? "items" : "list";
  return { params, run, rest: list.includes("...") ? rest : undefined };
}

/** FEEL's own functions, and the names that every source can use. It is made when first asked for. */
export function catalogue(): Catalogue {
  if (made) return made;
  const [names, members] = [new KnownNames(), new KnownNames()];
  const functions = new Map<string, FeelFunction>();
  const all = {
    ...NUMBERS,
    ...TEXTS,
    ...PATTERNS,
    ...LISTS,
    ...CONTEXTS,
    ...DATES,
    ...rangeFunctions(),
  };
  for (const [signature, run] of Object.entries(all)) {
    const [name = "", list = ""] = signature.split(/[()]/);
    const earlier = functions.get(name)?.forms ?? [];
    functions.set(name, new FeelFunction([...earlier, formOf(list, run)]));
    names.add(name);
  }
  return (made = { functions, names, members });
}
