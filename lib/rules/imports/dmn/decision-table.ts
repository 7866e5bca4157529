import { parseTable } from "@engine/table/parse-table";
import { tableSchema, type Table, type TableInput, type TableOutput } from "@engine/table/table";
import { FeelError, unsupported } from "./feel/feel-error";
import { withNames, type Scope } from "./feel/scope";
import { inputCell, outputCell, readFeel, sourceOf } from "./feel/translate";
import { nameOf, type Model } from "./model";
import { at, translated } from "./place";
import { child, childrenNamed, textIn, type XmlElement } from "./xml";

export interface TableSetting {
  model: Model;
  scope: Scope;
  /** The decision's name in messages, the fact that it sets, and its typed variable. */
  place: string;
  key: string;
  variable: XmlElement | undefined;
}

/** A DMN decision table as the fields of a table leaf. */
export function readDecisionTable(element: XmlElement, setting: TableSetting): Table {
  const { place, key } = setting;
  const [inputs, outputs] = [childrenNamed(element, "input"), childrenNamed(element, "output")];
  const rules = childrenNamed(element, "rule");
  const remarks = rules.map(remarksOf);
  const notes = Array.from(
    { length: remarks.reduce((most, { length }) => Math.max(most, length), 0) },
    (_, n) => {
      const label = childrenNamed(element, "annotation")[n]?.attributes.name;
      return label ? { label } : {};
    },
  );
  const scopes = inputs.map((input) => entryScope(input, setting.scope));

  const rows = rules.map((rule, row) => {
    const [tests, results] = [
      childrenNamed(rule, "inputEntry"),
      childrenNamed(rule, "outputEntry"),
    ];
    const cells = at(`${place}, rule ${row + 1}`, () => {
      if (tests.length !== inputs.length || results.length !== outputs.length) {
        throw new FeelError("It needs one entry for each input and each output.");
      }
      return [
        ...tests.map((entry, n) => translated(entry, (feel) => inputCell(feel, scopes[n]!))),
        ...results.map((entry) => translated(entry, (feel) => outputCell(feel, setting.scope))),
      ];
    });
    return [...cells, ...notes.map((_, n) => remarks[row]![n] ?? "")];
  });

  return at(place, () => {
    const { hitPolicy = "UNIQUE", aggregation } = element.attributes;
    const table =
      tableSchema.safeParse({
        hitPolicy,
        ...(hitPolicy === "COLLECT" && aggregation && { aggregation }),
        inputs: inputs.map((input) => readInput(input, setting)),
        outputs: outputs.map((output) => readOutput(output, outputs.length === 1, setting)),
        ...(notes.length > 0 && { notes }),
        rows,
        ...(outputs.length > 1 && { recordKey: key }),
        numbers: "decimal",
      }).data ?? unsupported(`The hit policy ${[hitPolicy, aggregation].join(" ").trim()}`);
    const [problem] = parseTable(table).problems;
    if (problem) throw new FeelError(problem.message);
    return table;
  });
}

function remarksOf(rule: XmlElement): string[] {
  const texts = [
    ...childrenNamed(rule, "annotationEntry").map(textIn),
    child(rule, "description")?.text.trim() ?? "",
  ];
  return texts.slice(0, texts.findLastIndex(Boolean) + 1);
}

/** Camunda lets an entry call its input by a name. */
function entryScope(input: XmlElement, scope: Scope): Scope {
  const { inputVariable } = input.attributes;
  const source = textIn(child(input, "inputExpression"));
  if (!inputVariable || !/^[\w.]+$/.test(source)) return scope;
  return withNames(scope, [
    [inputVariable, readFeel(source, { ...scope, onUndeclared: undefined })],
  ]);
}

function readInput(input: XmlElement, { scope }: TableSetting): TableInput {
  const { label, inputVariable } = input.attributes;
  const source = child(input, "inputExpression");
  const term = translated(source, (feel) =>
    readFeel(feel || inputVariable || label || "", { ...scope, onUndeclared: undefined }),
  );
  const allowed = translated(child(input, "inputValues"), (feel) => inputCell(feel, scope));
  const wholeNumbers = /^(integer|long)$/.test(source?.attributes.typeRef ?? "");
  return {
    expression: sourceOf(term),
    ...(label && { label }),
    ...(!/^-$|^=/.test(allowed) && { allowed }),
    ...(wholeNumbers && { wholeNumbers }),
  };
}

function readOutput(output: XmlElement, isOnly: boolean, setting: TableSetting): TableOutput {
  const { model, scope, variable } = setting;
  const { label } = output.attributes;
  const component = model
    .typeChain(variable)
    .flatMap((type) => childrenNamed(type, "itemComponent"))
    .find((member) => nameOf(member) === nameOf(output));
  const values =
    textIn(child(output, "outputValues")) ||
    model.allowedValues(output) ||
    model.allowedValues(isOnly ? variable : component);
  const priorities = inputCell(values, scope);
  const fallback = translated(child(output, "defaultOutputEntry"), (feel) =>
    outputCell(feel, scope),
  );
  return {
    key: isOnly ? setting.key : (output.attributes.name ?? label ?? nameOf(output)),
    ...(label && { label }),
    ...(fallback && { default: fallback }),
    ...(!/^-$|^[=<>[(]/.test(priorities) && { priorities }),
  };
}
