import { nameText } from "@engine/feel/syntax/names";
import { nameOf, type Model } from "./model";
import { child, childrenNamed, textIn, type XmlElement } from "./xml";

const KINDS: [pattern: RegExp, kind: string][] = [
  [/^(number|integer|long|double|decimal|int|float)$/i, "number"],
  [/^(string|text)$/i, "string"],
  [/^boolean$/i, "boolean"],
  [/^date$/i, "date"],
  [/^time$/i, "time"],
  [/^date( and )?time$/i, "date and time"],
  [/^(days and time |dayTime)duration$/i, "days and time duration"],
  [/^(years and months |yearMonth)duration$/i, "years and months duration"],
  [/^list$/, "list"],
  [/^context$/, "context"],
  [/^range$/, "range"],
  [/^function$/, "function"],
];

function referenceIn(element: XmlElement | undefined): string {
  return (element?.attributes.typeRef ?? child(element, "typeRef")?.text ?? "").trim();
}

/** DMN 1.1 writes `feel:number` and `tns:tLoan`. */
const withoutPrefix = (reference: string): string => reference.replace(/^.*[:}]/, "");

/** The item definition of that name, here or in an import. */
function definitionOf(model: Model, name: string): [Model, XmlElement] | undefined {
  const own = model.typeNamed(name);
  if (own) return [model, own];
  for (const { prefix, model: other } of model.imports) {
    const found = name.startsWith(prefix) ? other?.typeNamed(name.slice(prefix.length)) : undefined;
    if (other && found) return [other, found];
  }
  return undefined;
}

/** FEEL for a type's name. Undefined for `Any`, and for a name that means nothing here. */
export function typeNamed(model: Model, reference: string | undefined): string | undefined {
  if (!reference) return undefined;
  if (/^(list|range|context|function)<.*[>\w]$/.test(reference)) return reference;
  const name = [reference, withoutPrefix(reference)].find((it) => definitionOf(model, it));
  const kind = KINDS.find(([pattern]) => pattern.test(withoutPrefix(reference)))?.[1];
  if (name && name !== kind) return nameText(name);
  const isInMissingModel = model.imports.some(
    ({ prefix, model: other }) => prefix && !other && reference.startsWith(prefix),
  );
  return isInMissingModel ? nameText(reference) : kind;
}

/** FEEL for the type that an element declares. */
export function typeOf(model: Model, element: XmlElement | undefined): string | undefined {
  return typeNamed(model, referenceIn(element));
}

/** The element and the item definitions that its type refers to, nearest first. */
export function typeChain(model: Model, element: XmlElement | undefined): XmlElement[] {
  const chain: XmlElement[] = [];
  let found: [Model, XmlElement] | undefined = element && [model, element];
  while (found && !chain.includes(found[1])) {
    const [owner, link]: [Model, XmlElement] = found;
    chain.push(link);
    found = definitionOf(owner, withoutPrefix(referenceIn(link)));
  }
  return chain;
}

/** What a knowledge model or a service gives, if the type of its variable says. */
export function resultTypeOf(model: Model, variable: XmlElement | undefined): string | undefined {
  const signature = typeChain(model, variable).find((link) => child(link, "functionItem"));
  return typeNamed(model, child(signature, "functionItem")?.attributes.outputTypeRef);
}

/** FEEL for an item definition. A limit that is a test of `?` is left out, and `onLeftOut` told. */
export function definitionText(
  model: Model,
  definition: XmlElement,
  onLeftOut: (limit: string) => void,
): string {
  const limited = (type: string, tag: string): string => {
    const limit = textIn(child(definition, tag));
    const isFixed = !/\?|^not\s*\(|\b(?:now|today)\(/.test(limit.replace(/"(?:[^"\\]|\\.)*"/g, ""));
    if (!isFixed) onLeftOut(limit);
    return limit && limit !== "-" && isFixed ? `${type} in (${limit})` : type;
  };
  const members = childrenNamed(definition, "itemComponent").map(
    (member) => `${nameText(nameOf(member))}: ${definitionText(model, member, onLeftOut)}`,
  );
  const simple = child(definition, "functionItem") ? "function" : typeOf(model, definition);
  const base = members.length > 0 ? `context<${members.join(", ")}>` : (simple ?? "Any");
  const item = limited(base, "allowedValues");
  if (definition.attributes.isCollection === "true")
    return limited(`list<${item}>`, "typeConstraint");
  return item === base ? limited(base, "typeConstraint") : item;
}
