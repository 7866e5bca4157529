import { LEAF } from "@engine/leaves/names";
import type { GroupNode, RuleNode } from "@engine/tree/model";
import { clipped, listed } from "@engine/words";
import { ImportError } from "../sheets/import-error";
import { conversionNotices } from "./camunda";
import { mainModel } from "./files";
import { isGap, isPart, nameOf, variableOf, type Model, type ModelFile, type Part } from "./model";
import { Plan, type Planned } from "./plan";
import { keyFor, StepWriter } from "./steps";
import { resultTypeOf } from "./types";
import type { XmlElement } from "./xml";

export interface DmnOptions {
  /** The name of the file whose decisions are wanted. */
  model?: string;
  /** One decision or decision service, in place of all decisions. */
  decision?: string;
  /** The facts that will be sent. A decision among them that a service takes as input is not worked out. */
  sent?: readonly string[];
}

export interface DmnImport {
  /** The name of the model's file. */
  file: string;
  /** A rule's tree, root first: a node for each decision, after those that it requires. */
  nodes: RuleNode[];
  /** Each decision that was asked for and taken, and the fact that receives its result. */
  decisions: { name: string; key: string }[];
  /** The same for every decision that is worked out, also those that are only required. */
  workedOut: { name: string; key: string }[];
  /** The facts that the decisions read, and whether the model declares each as an input. */
  reads: ReadonlyMap<string, boolean>;
  /** What else could be asked for. */
  services: string[];
  /** A sentence for each decision that could not be taken, whose node is marked and switched off. */
  problems: string[];
  notices: string[];
}

const LONGEST_NAME = 200;
const MARK = " (not imported)";

/**
 * Turns a DMN model, with those that it imports, into a rule.
 *
 * @example
 * const { nodes, decisions } = importDmn([{ name: "loan.dmn", bytes: await readFile("loan.dmn") }]);
 */
export function importDmn(files: readonly ModelFile[], options: DmnOptions = {}): DmnImport {
  const model = mainModel(files, options.model);
  const { wanted, given, service } = chosen(model, options);
  let plan = planOf(model, wanted, given);
  if (plan.clashes.size > 0) plan = planOf(model, wanted, given, plan.clashes);
  const planned = [...plan.decisions.values()];
  if (planned.length === 0) {
    const remedy = "Give one a table or an expression in your modeller, and save it again.";
    throw new ImportError("empty", `No decision in this model has logic. ${remedy}`);
  }
  const results = wanted.flatMap(({ element }) => plan.decisions.get(element) ?? []);

  const type = service && resultTypeOf(model, variableOf(service));
  for (const { name, key, steps } of type && results.length === 1 ? results : [])
    steps.push(new StepWriter(model, plan.names, key).check(name, key, type!));
  const isShared = ({ name }: Planned): boolean =>
    results.filter((it) => it.name === name).length > 1;
  const renamed = planned.filter(({ name, key }) => key !== name.replaceAll(".", "_"));
  return {
    file: model.file.name,
    nodes: treeOf(planned),
    decisions: planned
      .filter((it) => results.includes(it) && !it.problem)
      .map((it) => ({ name: isShared(it) ? it.key : it.name, key: it.key })),
    workedOut: planned.filter((it) => !it.problem).map(({ name, key }) => ({ name, key })),
    reads: plan.reads,
    services: model.all("decisionService").map(nameOf),
    problems: planned.flatMap(({ name, problem }) =>
      problem ? `Decision "${name}" is not imported. ${problem}` : [],
    ),
    notices: [
      ...plan.notices,
      ...plan.names.notices,
      ...conversionNotices(model),
      ...renamed.map(
        ({ name, key }) => `Decision "${name}" sets the fact ${key}, as its own name is in use.`,
      ),
      ...(service
        ? []
        : [...given].map((it) => `Decision "${nameOf(it)}" is taken from the facts.`)),
    ],
  };
}

function planOf(model: Model, wanted: Part[], given: Set<XmlElement>, taken?: Set<string>): Plan {
  const plan = new Plan(model, given, taken);
  for (const part of wanted) plan.add(part);
  return plan;
}

interface Choice {
  wanted: Part[];
  given: Set<XmlElement>;
  service?: XmlElement;
}

function chosen(model: Model, { decision: name, sent = [] }: DmnOptions): Choice {
  const [decisions, services] = [model.all("decision"), model.all("decisionService")];
  const inputsOf = (service: XmlElement): XmlElement[] =>
    model
      .referenced(service, "inputDecision")
      .filter(isPart)
      .map(({ element }) => element);
  const service = services.find((it) => nameOf(it) === name);
  if (service) {
    const outputs = model.referenced(service, "outputDecision");
    const gap = outputs.find(isGap);
    if (gap) throw new ImportError("unsupported", `Decision service "${name}": ${gap}.`);
    return { service, wanted: outputs.filter(isPart), given: new Set(inputsOf(service)) };
  }
  const wanted = decisions.filter(
    (it) => !name || nameOf(it) === name || it.attributes.id === name,
  );
  if (name && wanted.length === 0) {
    const names = listed([...decisions, ...services].map(nameOf), "and", 20);
    throw new ImportError("no_decision", `The model has no decision "${name}". It has ${names}.`);
  }
  const isSent = (decision: XmlElement): boolean =>
    sent.includes(keyFor(nameOf(decision))) && !(name && wanted.includes(decision));
  const given = new Set(services.flatMap(inputsOf).filter(isSent));
  return { wanted: wanted.map((element) => ({ model, element })), given };
}

/** A decision of several steps is a group. */
function treeOf(decisions: Planned[]): RuleNode[] {
  const root: GroupNode = { id: 1, type: "group", relation: "all", children: [] };
  const nodes: RuleNode[] = [root];
  const add = (parent: GroupNode, node: RuleNode): void => {
    parent.children.push(node.id);
    nodes.push(node);
  };
  for (const { name, steps, problem } of decisions) {
    const head = {
      name: clipped(name, LONGEST_NAME - MARK.length) + (problem ? MARK : ""),
      ...(problem && { off: true }),
    };
    const group: GroupNode = { ...root, ...head, id: nodes.length + 1, children: [] };
    if (steps.length > 1) add(root, group);
    for (const { name: title, does, declarations } of steps) {
      const [leaf, fields] = Array.isArray(does)
        ? [LEAF.set, { assignments: does }]
        : [LEAF.table, does];
      add(steps.length > 1 ? group : root, {
        id: nodes.length + 1,
        type: "leaf",
        kind: "result",
        leaf,
        fields: { ...fields, ...(declarations && { declarations }) },
        ...(steps.length > 1 ? { name: clipped(title, LONGEST_NAME) } : head),
      });
    }
  }
  return nodes;
}
