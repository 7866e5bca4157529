import { plainTest, plainValue } from "@engine/feel/plain-cells";
import { tableSchema, type Table, type TableInput, type TableOutput } from "@engine/table/table";
import { isRanked, type TableParts } from "./table-parts";
import { child, childrenNamed, textIn, type XmlElement } from "./xml";

function isPlainList(values: string): boolean {
  const cell = plainTest(values);
  const isValue = ({ kind }: { kind: string }): boolean => kind === "equals";
  // The grid reads a list of priorities by its own rules, which agree with FEEL's on these.
  return (
    cell !== undefined &&
    !cell.negated &&
    cell.terms.every(isValue) &&
    !/[\\']|\/[/*]/.test(values.replace(/"[^"\\]*"/g, ""))
  );
}

/** A node ranks and totals its results as JSON, which would put `PT9H` after `PT24H`. */
function fitsNode(table: TableParts): boolean {
  if (isRanked(table)) return table.outputs.every(({ values }) => !values || isPlainList(values));
  if (!/sum|min|max/.test(table.policy)) return true;
  return !table.rules.some(({ results }) => results.some((cell) => /duration|time|@"/.test(cell)));
}

/** A DMN decision table as the fields of a table leaf, if it can be one. */
export function tableFields(
  table: TableParts,
  element: XmlElement,
  key: string,
): Table | undefined {
  const { policy, inputs, outputs, rules } = table;
  const remarks = rules.map((rule) => remarksOf(rule.element));
  const notes = Array.from(
    { length: remarks.reduce((most, { length }) => Math.max(most, length), 0) },
    (_, n) => {
      const label = childrenNamed(element, "annotation")[n]?.attributes.name;
      return label ? { label } : {};
    },
  );
  const [, aggregation] = policy.split("collect ");
  const fields = tableSchema.safeParse({
    hitPolicy: aggregation ? "collect" : policy,
    ...(aggregation && { aggregation }),
    inputs: inputs.map(inputOf),
    outputs: outputs.map((output) => outputOf(output, outputs.length === 1 ? key : output.name)),
    ...(notes.length > 0 && { notes }),
    rows: rules.map(({ tests, results }, row) => [
      ...tests,
      ...results.map((cell) => cell || (tests.length > 0 ? "" : "null")),
      ...notes.map((_, n) => remarks[row]![n] ?? ""),
    ]),
    ...(outputs.length > 1 && { recordKey: key }),
    language: "feel",
    numbers: "extended",
  });
  return fitsNode(table) && outputs.length > 0 ? fields.data : undefined;
}

function remarksOf(rule: XmlElement): string[] {
  const texts = [
    ...childrenNamed(rule, "annotationEntry").map(textIn),
    child(rule, "description")?.text.trim() ?? "",
  ];
  return texts.slice(0, texts.findLastIndex(Boolean) + 1);
}

function inputOf({ source, element }: TableParts["inputs"][number]): TableInput {
  const { label } = element.attributes;
  const allowed = textIn(child(element, "inputValues"));
  const type = child(element, "inputExpression")?.attributes.typeRef;
  return {
    expression: source,
    ...(label && { label }),
    ...(plainTest(allowed) && { allowed }),
    ...((type === "integer" || type === "long") && { wholeNumbers: true }),
  };
}

function outputOf(
  { values, fallback, element }: TableParts["outputs"][number],
  key: string,
): TableOutput {
  const { label } = element.attributes;
  return {
    key,
    ...(label && { label }),
    ...(fallback && { default: fallback }),
    ...(isPlainList(values) && { priorities: values }),
  };
}

/** FEEL for each value that the table can give, if those are all constants. */
export function constantResults(
  { policy, outputs, rules }: TableParts,
  record: (cells: string[]) => string,
): string[] | undefined {
  const rows = [...rules.map(({ results }) => results), outputs.map(({ fallback }) => fallback)];
  const filled = rows
    .filter((cells) => cells.some(Boolean))
    .map((cells) => cells.map((cell) => cell || "null"));
  if (filled.some((cells) => cells.some((cell) => plainValue(cell) === undefined)))
    return undefined;
  if (policy === "collect count") return ["1"];
  const values = filled.map((cells) => (cells.length === 1 ? cells[0]! : record(cells)));
  return [
    ...new Set(/^collect$|order/.test(policy) ? values.map((value) => `[${value}]`) : values),
  ];
}
