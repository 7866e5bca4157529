import { ExpressionError } from "@engine/expression/error";
import { FEEL } from "@engine/feel/index";
import { isPlainName, nameText } from "@engine/feel/syntax/names";
import type { Table } from "@engine/table/table";
import { boxedText, contextText, parametersOf } from "./boxed";
import { isCamunda } from "./camunda";
import { constantResults, tableFields } from "./decision-table";
import { feelIn, typed } from "./feel-text";
import { logicOf, nameOf, variableOf, type Model } from "./model";
import type { Meaning, Meanings, Names } from "./names";
import { readTable, type TableParts } from "./table-parts";
import { typeOf } from "./types";
import { child, childrenNamed, type XmlElement } from "./xml";

/** What becomes one leaf: a table, or the rows of a Set. */
export interface Step {
  name: string;
  does: Table | { key: string; feel: string }[];
  declarations: string;
  /** What the names in its declarations stand for. */
  meanings: Meaning[];
}

/** A value to work out: a decision's, or that of a part of one. */
interface Target {
  name: string;
  key: string;
  variable?: XmlElement;
  nearer: Meanings;
}

/** A dot in a fact's name would make it a path. */
export const keyFor = (name: string): string => name.replaceAll(".", "_");

/** Turns one decision into leaves, so that each table in it can stay a table. */
export class StepWriter {
  constructor(
    private readonly model: Model,
    private readonly names: Names,
    private readonly own: string,
  ) {}

  write(logic: XmlElement | undefined, target: Target): Step[] {
    const split =
      (logic?.name === "decisionTable" && this.table(logic, target)) ||
      (logic?.name === "context" && this.holdsTable(logic) && this.context(logic, target)) ||
      (logic?.name === "invocation" && this.invocation(logic, target));
    return split || [this.set(target, boxedText(this.model, logic))];
  }

  /** Camunda never makes a result null for its type. */
  private typeOf({ variable }: Pick<Target, "variable">): string | undefined {
    return isCamunda(this.model) ? undefined : typeOf(this.model, variable);
  }

  private step(name: string, does: Step["does"], sources: string[], nearer: Meanings): Step {
    const { text, facts } = this.names.declare(this.model, sources, nearer, this.own);
    return { name, does, declarations: text, meanings: facts };
  }

  set(target: Target, source: string): Step {
    const feel = typed(source, this.typeOf(target));
    return this.step(target.name, [{ key: target.key, feel }], [feel], target.nearer);
  }

  /** Makes a result that is already there conform to its type. */
  check(name: string, key: string, type: string): Step {
    const feel = typed(nameText(key), type);
    const { text } = this.names.declare(this.model, [type], new Map(), key);
    return {
      name: `${name} (its type)`,
      does: [{ key, feel }],
      declarations: text,
      meanings: [{ is: "decision", keys: [key] }],
    };
  }

  private table(element: XmlElement, target: Target): Step[] | undefined {
    const parts = readTable(this.model, element, target.variable);
    const table = tableFields(parts, element, target.key);
    if (!table) return undefined;
    const sources = [
      ...parts.inputs.map(({ source }) => source),
      ...parts.outputs.map(({ fallback }) => fallback),
      ...new Set(parts.rules.flatMap(({ tests, results }) => [...tests, ...results])),
    ];
    const nearer = new Map([...this.typedColumns(parts, target.nearer), ...target.nearer]);
    const step = this.step(target.name, table, sources, nearer);
    const type = this.typeOf(target);
    return !type || this.conforms(parts, type)
      ? [step]
      : [step, this.check(target.name, target.key, type)];
  }

  /** Where a model has no inputs, as in Camunda, a column's type is all that says what to send. */
  private typedColumns({ inputs }: TableParts, nearer: Meanings): [string, Meaning][] {
    return inputs.flatMap(({ source, type }): [string, Meaning][] => {
      const keys = source.split(".");
      const isFact =
        keys.every(isPlainName) &&
        ![keys[0]!, source].some((name) => nearer.has(name) || this.names.has(this.model, name));
      const isImported = this.model.imports.some(({ prefix }) => source.startsWith(prefix));
      // Editors start every column as a string, and many stay so whatever they hold.
      return isFact && !isImported && type && type !== "string"
        ? [[source, { is: "input", keys, type }]]
        : [];
    });
  }

  private conforms(table: TableParts, type: string): boolean {
    const record = (cells: string[]): string =>
      contextText(table.outputs.map(({ name }, at) => [name, cells[at]!]));
    const values = constantResults(table, record);
    const source = `every v in [${values?.join(", ")}] satisfies (v :: ${type}) = v`;
    const { text: declarations } = this.names.declare(this.model, [type], new Map(), this.own);
    try {
      return (
        values !== undefined &&
        FEEL.read(source, {}, { role: "condition", declarations }).compile().test({})
      );
    } catch (error) {
      if (error instanceof ExpressionError) return false;
      throw error;
    }
  }

  /** The knowledge model that an invocation calls, if that is a table of this model. */
  private invoked(invocation: XmlElement): XmlElement | undefined {
    const name = feelIn(this.model, logicOf(invocation));
    const called = this.model.all("businessKnowledgeModel").find((it) => nameOf(it) === name);
    const definition = child(called, "encapsulatedLogic");
    return child(definition, "decisionTable") && definition;
  }

  /** A function may call itself, which it cannot do as a node. */
  private holdsTable(logic: XmlElement | undefined): boolean {
    if (logic?.name === "invocation") return this.invoked(logic) !== undefined;
    if (logic?.name !== "context") return logic?.name === "decisionTable";
    const inner = childrenNamed(logic, "contextEntry").map(logicOf);
    return (
      inner.some((it) => this.holdsTable(it)) &&
      !inner.some((it) => it?.name === "functionDefinition")
    );
  }

  private context(context: XmlElement, target: Target): Step[] {
    const steps: Step[] = [];
    const entries: [string, string][] = [];
    let { nearer } = target;
    for (const entry of childrenNamed(context, "contextEntry")) {
      const variable = variableOf(entry);
      if (!variable) return [...steps, ...this.write(logicOf(entry), { ...target, nearer })];
      const name = nameOf(variable);
      const key = keyFor(`${target.key} (${name})`);
      steps.push(
        ...this.write(logicOf(entry), { name: `${target.name}: ${name}`, key, variable, nearer }),
      );
      nearer = new Map(nearer).set(name, { is: "decision", keys: [key] });
      entries.push([name, nameText(name)]);
    }
    return [...steps, this.set({ ...target, nearer }, contextText(entries))];
  }

  /** A decision that invokes a table becomes that table, after a Set of its arguments. */
  private invocation(invocation: XmlElement, target: Target): Step[] | undefined {
    const definition = this.invoked(invocation);
    if (!definition) return undefined;
    const params = new Map(parametersOf(this.model, definition));
    const given = new Map(
      childrenNamed(invocation, "binding").map((binding) => [
        nameOf(child(binding, "parameter")),
        boxedText(this.model, logicOf(binding)),
      ]),
    );
    if (params.size === 0 || [...given.keys()].some((name) => !params.has(name))) return undefined;
    const nearer = new Map(target.nearer);
    const rows = [...params].flatMap(([name, type]) => {
      if (given.get(name) === name) return [];
      const key = keyFor(`${target.key} (${name})`);
      nearer.set(name, { is: "decision", keys: [key] });
      return [{ key, feel: typed(given.get(name) ?? "null", type) }];
    });
    const table = this.write(child(definition, "decisionTable"), { ...target, nearer });
    if (rows.length === 0) return table;
    const sources = rows.map(({ feel }) => feel);
    return [this.step(`${target.name}: arguments`, rows, sources, target.nearer), ...table];
  }
}
