import { isPlainName, namePattern, nameText, NOT_A_MEMBER } from "@engine/feel/syntax/names";
import { comparesAsText, converted, convertsTypes } from "./camunda";
import { asPart, closed, feelIn, indented, notImported, rewritten } from "./feel-text";
import { nameOf, type Model } from "./model";
import { typeChain, typeOf } from "./types";
import { child, childrenNamed, textIn, type XmlElement } from "./xml";

export interface TableParts {
  /** In lower case, as in `rule order` and `collect sum`. */
  policy: string;
  inputs: { source: string; type?: string; element: XmlElement }[];
  outputs: { name: string; values: string; fallback: string; element: XmlElement }[];
  rules: { tests: string[]; results: string[]; element: XmlElement }[];
}

/** A DMN table's texts as FEEL. `variable` is that of its decision, whose type may rank results. */
export function readTable(model: Model, table: XmlElement, variable?: XmlElement): TableParts {
  const [inputs, outputs] = [childrenNamed(table, "input"), childrenNamed(table, "output")];
  const isConverted = convertsTypes(model) && !table.attributes.aggregation;
  const types = outputs.map((output) => (isConverted ? typeOf(model, output) : undefined));
  const rules = childrenNamed(table, "rule").map((element) => {
    const [tests, results] = [
      childrenNamed(element, "inputEntry"),
      childrenNamed(element, "outputEntry"),
    ];
    const isWhole = tests.length === inputs.length && results.length === outputs.length;
    const resultAt = (at: number): string =>
      isWhole
        ? converted(feelIn(model, results[at]).replace(/^-$/, ""), types[at])
        : notImported("The rule needs one entry for each input and each output");
    return {
      element,
      tests: inputs.map((input, at) => testOf(feelIn(model, tests[at]), input)),
      results: outputs.map((_, at) => resultAt(at)),
    };
  });
  const { hitPolicy = "UNIQUE", aggregation = "" } = table.attributes;
  const policy = `${hitPolicy} ${hitPolicy === "COLLECT" ? aggregation : ""}`;
  return {
    policy: policy.trim().toLowerCase().replace("_", " "),
    inputs: inputs.map((input, at) =>
      readInput(
        model,
        input,
        rules.map(({ tests }) => tests[at]!),
      ),
    ),
    outputs: outputs.map((element) => ({
      element,
      name: element.attributes.name?.trim() || element.attributes.label || nameOf(element),
      values: valuesOf(model, element, outputs.length === 1, variable),
      fallback: feelIn(model, child(element, "defaultOutputEntry")),
    })),
    rules,
  };
}

/** Camunda lets an entry call its input by a name. */
function testOf(entry: string, input: XmlElement): string {
  const name = input.attributes.inputVariable || "cellInput";
  if (!entry.includes(name)) return entry || "-";
  return rewritten(entry, NOT_A_MEMBER + namePattern(name), "?");
}

function readInput(
  model: Model,
  element: XmlElement,
  cells: string[],
): TableParts["inputs"][number] {
  const expression = child(element, "inputExpression");
  const { label = "", inputVariable } = element.attributes;
  const isTested = cells.some((cell) => cell !== "-");
  const named = inputVariable || (isTested && isPlainName(label) ? label : "");
  const source = feelIn(model, expression) || (named && nameText(named));
  const type = typeOf(model, expression);
  if (!convertsTypes(model)) return { element, source, type };
  if (source && type === "string" && comparesAsText(cells))
    return { element, source: `string(${closed(source)})` };
  return { element, source, type: type === "date" ? "date and time" : type };
}

function valuesOf(
  model: Model,
  output: XmlElement,
  isOnly: boolean,
  variable?: XmlElement,
): string {
  const allowedBy = (element: XmlElement | undefined): string | undefined =>
    typeChain(model, element)
      .map((link) => textIn(child(link, "allowedValues")))
      .find(Boolean);
  const member = typeChain(model, variable)
    .flatMap((type) => childrenNamed(type, "itemComponent"))
    .find((component) => nameOf(component) === nameOf(output));
  const own = textIn(child(output, "outputValues")) || allowedBy(output);
  return own ?? allowedBy(isOnly ? variable : member) ?? "";
}

export function isRanked({ policy }: TableParts): boolean {
  return policy === "priority" || policy === "output order";
}

/** The table as FEEL, for where it cannot be a node of its own. */
export function tableText(table: TableParts): string {
  const { policy, inputs, outputs, rules } = table;
  const line = (left: string[], right: string[]): string =>
    `${left.join(" | ")} -> ${right.join(" | ")}`.trimStart();
  const value = (source: string): string => asPart(source || "null");
  const heads = outputs.map(({ name, values, fallback }) => {
    const ranks = isRanked(table) && values ? ` in (${closed(values)})` : "";
    return (
      nameText(outputs.length === 1 ? "result" : name) +
      ranks +
      (fallback && ` else ${asPart(fallback)}`)
    );
  });
  const lines = [
    line(
      inputs.map(({ source }) => value(source)),
      heads,
    ),
    ...rules.map(({ tests, results }) => line(tests.map(closed), results.map(value))),
  ];
  return `decision table(${policy};${indented(`\n${lines.join(";\n")}`)})`;
}
