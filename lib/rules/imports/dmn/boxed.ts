import { STRICTLY } from "@engine/feel/lower/calls";
import { nameText } from "@engine/feel/syntax/names";
import { asPart, closed, feelIn, indented, notImported, quoted, typed } from "./feel-text";
import { isLogic, logicOf, nameOf, variableOf, type Model } from "./model";
import { readTable, tableText } from "./table-parts";
import { typeOf } from "./types";
import { child, childrenNamed, type XmlElement } from "./xml";

const ONE_LINE = 70;

function listed(open: string, parts: string[], close: string): string {
  const line = parts.join(", ");
  if (line.length <= ONE_LINE && !line.includes("\n")) return open + line + close;
  return `${open}${indented(`\n${parts.join(",\n")}`)}\n${close}`;
}

/** A context of the entries; or with a result, the value of that, which sees them all. */
export function contextText(entries: [name: string, source: string][], result?: string): string {
  const parts = entries.map(([name, source]) => `${name ? nameText(name) : quoted("")}: ${source}`);
  if (result === undefined) return listed("{", parts, "}");
  if (entries.length === 0) return result;
  let key = "result";
  while (entries.some(([name]) => name === key)) key += "_";
  return `${listed("{", [...parts, `${key}: ${result}`], "}")}.${key}`;
}

export function functionText(params: [name: string, type?: string][], body: string): string {
  const heads = params.map(([name, type]) => nameText(name) + (type ? `: ${type}` : ""));
  return `function(${heads.join(", ")}) ${body}`;
}

export function parametersOf(model: Model, definition: XmlElement): [string, string | undefined][] {
  return childrenNamed(definition, "formalParameter").map((it) => [nameOf(it), typeOf(model, it)]);
}

/** The logic inside an element, as one part of a longer source, and of the type that it declares. */
export function partText(
  model: Model,
  holder: XmlElement | undefined,
  variable?: XmlElement,
): string {
  const logic = logicOf(holder);
  return typed(
    typed(asPart(bareText(model, logic)), ownType(model, logic)),
    typeOf(model, variable),
  );
}

/** A boxed expression as FEEL. */
export function boxedText(model: Model, logic: XmlElement | undefined): string {
  return typed(bareText(model, logic), ownType(model, logic));
}

/** Editors often give a function, or a list's box, the type of its result or of its items. */
function ownType(model: Model, logic: XmlElement | undefined): string | undefined {
  const isSure = logic && /^(literalExpression|invocation|context)$/.test(logic.name);
  return isSure ? typeOf(model, logic) : undefined;
}

export function definitionOfFunction(model: Model, definition: XmlElement, type?: string): string {
  const { kind = "FEEL" } = definition.attributes;
  if (!/^f/i.test(kind)) return notImported(`It is a function in ${kind}`);
  const logic = logicOf(definition);
  const params = parametersOf(model, definition);
  // DMN 1.1 lets a table's inputs stand for the parameters.
  if (
    params.length === 0 &&
    logic?.name === "decisionTable" &&
    definition.name === "encapsulatedLogic"
  ) {
    const sources = readTable(model, logic).inputs.map(({ source }) => source);
    for (const name of new Set(sources.map((source) => source.replace(/\..*/s, ""))))
      if (nameText(name) === name) params.push([name, undefined]);
  }
  return functionText(params, closed(typed(boxedText(model, logic), type)));
}

function bareText(model: Model, logic: XmlElement | undefined): string {
  if (!logic) return "null";
  const inner = (name: string): string =>
    `(${closed(boxedText(model, logicOf(child(logic, name))))})`;
  const items = (holder: XmlElement): string[] =>
    holder.children.filter(isLogic).map((item) => partText(model, { ...holder, children: [item] }));
  const item = nameText(logic.attributes.iteratorVariable ?? "item");
  switch (logic.name) {
    case "decisionTable":
      return tableText(readTable(model, logic));
    case "context":
      return contextIn(model, logic);
    case "invocation":
      return invocationText(model, logic);
    case "functionDefinition":
      return definitionOfFunction(model, logic);
    case "list":
      return listed("[", items(logic), "]");
    case "relation": {
      const names = childrenNamed(logic, "column").map(nameOf);
      const record = (cells: string[]): string =>
        contextText(names.map((name, at) => [name, cells[at] ?? "null"]));
      return listed("[", childrenNamed(logic, "row").map(items).map(record), "]");
    }
    case "conditional":
      return `${STRICTLY}(if ${inner("if")} then ${inner("then")} else ${inner("else")})`;
    case "filter":
      return `${STRICTLY}(${inner("in")}[${inner("match")}])`;
    case "for":
      return `for ${item} in ${inner("in")} return ${inner("return")}`;
    case "some":
    case "every":
      return `${STRICTLY}(${logic.name} ${item} in ${inner("in")} satisfies ${inner("satisfies")})`;
    default:
      return feelIn(model, logic) || "null";
  }
}

function contextIn(model: Model, context: XmlElement): string {
  const entries = childrenNamed(context, "contextEntry");
  const result = entries.find((entry) => !variableOf(entry));
  const named = entries.flatMap((entry): [string, string][] => {
    const variable = variableOf(entry);
    const isFunction = logicOf(entry)?.name === "functionDefinition";
    if (!variable) return [];
    return [
      [
        nameOf(variable),
        isFunction ? closed(bareText(model, logicOf(entry))) : partText(model, entry, variable),
      ],
    ];
  });
  return contextText(named, result && partText(model, result));
}

function invocationText(model: Model, invocation: XmlElement): string {
  const called = bareText(model, logicOf(invocation));
  const args = childrenNamed(invocation, "binding").map(
    (binding) => `${nameText(nameOf(child(binding, "parameter")))}: ${partText(model, binding)}`,
  );
  return listed(/^function\b|\n/.test(called) ? `(${closed(called)})(` : `${called}(`, args, ")");
}
