import { LEAF } from "@engine/leaves/names";
import type { LeafNode, RuleNode } from "@engine/tree/model";
import { ImportError } from "../sheets/import-error";
import { bindingsOf, boxedTerm, invokedName, knowledgeFunction } from "./boxed";
import { readDecisionTable } from "./decision-table";
import { withNames, type Binding, type Scope } from "./feel/scope";
import { sourceOf } from "./feel/translate";
import { logicOf, Model, nameOf } from "./model";
import { at } from "./place";
import { child, childrenNamed, readXml, type XmlElement } from "./xml";

export interface DmnImport {
  name: string;
  /** A rule's tree, root first: one leaf for each decision, after those that it requires. */
  nodes: RuleNode[];
  /** Each decision and the fact that receives its result. */
  decisions: { name: string; key: string }[];
  notices: string[];
}

/**
 * Turns a DMN 1.1 to 1.5 model into a rule, or throws an ImportError that names what it cannot.
 *
 * @example
 * const { nodes, decisions } = importDmn(await readFile("loan.dmn"));
 */
export function importDmn(bytes: Uint8Array): DmnImport {
  const model = new Model(readXml(bytes));
  const notices = new Set<string>();
  const shared = modelScope(model);
  const leaves: LeafNode[] = [];
  const decisions: DmnImport["decisions"] = [];
  for (const decision of model.inOrder()) {
    const [name, key] = [nameOf(decision), keyOf(decision)];
    if (decisions.some((other) => other.key === key)) {
      throw new ImportError("unsupported", `Two decisions are named "${name}". Rename one.`);
    }
    if (!logicOf(decision)) {
      notices.add(`Decision "${name}" has no logic, so its result has to be sent as a fact.`);
      continue;
    }
    const scope: Scope = {
      ...withNames(shared, requiredNames(model, decision, shared)),
      onUndeclared: (unknown) =>
        notices.add(
          `Decision "${name}" reads ${unknown}, which the model does not declare, as a fact.`,
        ),
    };
    const leaf = leafOf(model, decision, scope);
    leaves.push({ id: leaves.length + 2, name, type: "leaf", kind: "result", ...leaf });
    decisions.push({ name, key });
  }
  if (leaves.length === 0) throw new ImportError("empty", "No decision in this model has logic.");
  const root: RuleNode = {
    id: 1,
    type: "group",
    relation: "all",
    children: leaves.map(({ id }) => id),
  };
  return { name: nameOf(model.root), nodes: [root, ...leaves], decisions, notices: [...notices] };
}

/** A dot in a fact's name would make it a path. */
function keyOf(decision: XmlElement): string {
  return nameOf(decision).replaceAll(".", "_");
}

function modelScope(model: Model): Scope {
  const names = new Map<string, Binding>();
  for (const element of [...model.all("inputData"), ...model.all("decision")]) {
    const variable = child(element, "variable");
    const key = element.name === "decision" ? keyOf(element) : nameOf(variable ?? element);
    const binding = { keys: [key], type: model.typeOf(variable) };
    names.set(nameOf(element), binding).set(nameOf(variable ?? element), binding);
  }
  const functions = model
    .all("businessKnowledgeModel")
    .map((knowledge) => [nameOf(knowledge), knowledgeFunction(knowledge, () => scope)] as const);
  const scope: Scope = { names, functions: new Map(functions), members: model.members() };
  return scope;
}

/** Camunda's models call a required decision by its id, or by the names of its outputs. */
function requiredNames(model: Model, decision: XmlElement, shared: Scope): [string, Binding][] {
  return model
    .requiredBy(decision)
    .flatMap((required): [string, Binding][] => {
      const key = keyOf(required);
      const outputs = childrenNamed(child(required, "decisionTable"), "output").map(nameOf);
      return [
        [required.attributes.id ?? key, { keys: [key] }],
        ...outputs.map((name): [string, Binding] => [
          name,
          { keys: outputs.length > 1 ? [key, name] : [key] },
        ]),
      ];
    })
    .filter(([name]) => name !== "" && !shared.names.has(name));
}

function leafOf(
  model: Model,
  decision: XmlElement,
  outer: Scope,
): Pick<LeafNode, "leaf" | "fields"> {
  const [place, key] = [`Decision "${nameOf(decision)}"`, keyOf(decision)];
  const { logic, scope } = at(place, () => followInvocation(model, logicOf(decision), outer));
  if (logic?.name === "decisionTable") {
    const variable = child(decision, "variable");
    return {
      leaf: LEAF.table,
      fields: readDecisionTable(logic, { model, scope, place, key, variable }),
    };
  }
  const expression = at(place, () => sourceOf(boxedTerm(logic, scope)));
  return { leaf: LEAF.set, fields: { assignments: [{ key, expression }], numbers: "decimal" } };
}

/** A decision that invokes a table becomes that table, with the arguments written in. */
function followInvocation(
  model: Model,
  logic: XmlElement | undefined,
  scope: Scope,
): { logic: XmlElement | undefined; scope: Scope } {
  if (logic?.name !== "invocation") return { logic, scope };
  const called = model
    .all("businessKnowledgeModel")
    .find((one) => nameOf(one) === invokedName(logic));
  const table = child(child(called, "encapsulatedLogic"), "decisionTable");
  return table
    ? { logic: table, scope: withNames(scope, bindingsOf(logic, scope)) }
    : { logic, scope };
}
