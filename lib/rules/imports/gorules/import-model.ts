import { resultsOf } from "@/lib/domain/rules/rule-tests/rule-test";
import { isObject, type Json, type JsonObject } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import type { GroupNode, LeafNode, RuleNode } from "@engine/tree/model";
import { counted } from "@engine/words";
import { LIST_FACT, type StepSettings } from "@engine/zen/steps/settings";
import { MAX_TESTS, type NewTest } from "../../rule-tests/schemas";
import { checkOrder } from "./check-order";
import { checkSharing } from "./check-sharing";
import { Graph } from "./graph";
import { conditionOf, leafOf, type Reading } from "./leaves";
import { readModel } from "./model";
import { nameSteps } from "./names";
import { Plan, takesFirst, type Branch, type Planned, type Source } from "./plan";

export interface ModelImport {
  /** A rule's tree, root first. */
  nodes: RuleNode[];
  tests: NewTest[];
  notices: string[];
}

export interface ModelSetting extends Partial<Pick<Reading, "ruleFor">> {
  firstId?: number;
  /** It is another model's sub-decision. */
  isCalled?: boolean;
}

/** Writes a plan's nodes, each before those below it. */
class TreeWriter {
  readonly nodes: RuleNode[] = [];
  private readonly nameOf: (source: Source) => string;

  constructor(
    plan: Plan,
    private readonly reading: Reading,
    private readonly firstId: number,
  ) {
    this.nameOf = nameSteps(plan);
    const root = this.group({ relation: "all" });
    root.children = plan.steps.flatMap((step) => this.step(step));
    if (!plan.response) return;
    const from = plan.response.map(this.nameOf);
    root.children.push(this.leaf("Result", LEAF.set, { step: { role: "response", from } }));
  }

  private group(shape: Omit<GroupNode, "id" | "type" | "children">): GroupNode {
    const group: GroupNode = {
      id: this.firstId + this.nodes.length,
      type: "group",
      ...shape,
      children: [],
    };
    this.nodes.push(group);
    return group;
  }

  private leaf(name: string | undefined, leaf: string, fields: JsonObject): number {
    const kind = leaf === LEAF.condition ? "flow" : "result";
    const node: LeafNode = {
      id: this.firstId + this.nodes.length,
      type: "leaf",
      kind,
      leaf,
      fields,
    };
    this.nodes.push(name ? { ...node, name } : node);
    return node.id;
  }

  private step(step: Planned): number[] {
    const { node, role, from, keep, branches } = step;
    const [leaf, fields, own] = leafOf(node, this.reading);
    const settings: StepSettings = {
      name: this.nameOf(step),
      ...(role && { role }),
      ...(from && { from: from.map(this.nameOf) }),
      ...(keep && { keep }),
      ...own,
    };
    // A switch is only its branches, unless its input must be fetched or kept.
    const isNeeded = branches.length === 0 || from || keep;
    const ids = isNeeded ? [this.leaf(node.name, leaf, { ...fields, step: settings })] : [];
    return branches.length > 0 ? [...ids, this.switchOf(step)] : ids;
  }

  private switchOf({ node, branches }: Planned): number {
    const isFirst = takesFirst(node);
    const last = branches.at(-1)!;
    const isIf = isFirst && branches.length === 2 && last.condition === "" && !last.needsFrom;
    const group = this.group({
      name: node.name,
      relation: isFirst ? "any" : "all",
      ...(isIf && { notes: { if: true } }),
    });
    group.children = branches.map((branch) => this.branch(branch, isFirst));
    return group.id;
  }

  private branch(branch: Branch, isFirst: boolean): number {
    const { of: owner, condition, needsFrom, keep, steps } = branch;
    const from: StepSettings = needsFrom ? { from: [this.nameOf(owner)] } : {};
    const isGuarded = condition !== "" || needsFrom;
    const name = condition ? "Then" : isFirst ? "Otherwise" : "Always";
    const group = this.group({ name, relation: isGuarded ? "true" : "all" });
    if (isGuarded) {
      const zen = conditionOf(owner.node, condition, this.reading);
      group.guard = this.leaf(undefined, LEAF.condition, { zen, step: from });
    }
    if (keep) {
      const step = { name: this.nameOf(branch), role: "pass", keep, ...from };
      group.children.push(this.leaf(step.name, LEAF.set, { step }));
    }
    group.children.push(...steps.flatMap((step) => this.step(step)));
    return group.id;
  }
}

/** A model's input or output as a rule's facts. Undefined for one that is no record or list. */
export function asFacts(value: unknown): JsonObject | undefined {
  if (Array.isArray(value)) return { [LIST_FACT]: value as Json[] };
  return isObject(value) ? (value as JsonObject) : undefined;
}

/** The facts after a run, as the model's output. */
export function asOutput(facts: Record<string, unknown>): unknown {
  return Array.isArray(facts[LIST_FACT]) ? facts[LIST_FACT] : facts;
}

function testsOf(written: unknown, notices: string[]): NewTest[] {
  const given: unknown[] = Array.isArray(written) ? written : [];
  const tests = given.slice(0, MAX_TESTS).flatMap((test, at): NewTest[] => {
    const { input, output, name } = isObject(test) ? test : {};
    const [facts, after] = [asFacts(input), asFacts(output)];
    if (!facts || !after) return [];
    const label = (typeof name === "string" && name.trim().slice(0, 200)) || `Test ${at + 1}`;
    return [
      {
        name: label,
        facts,
        ts: Date.now(),
        expected: resultsOf(facts, { state: "TRUE", facts: after }),
      },
    ];
  });
  if (tests.length < given.length) {
    const left = counted(given.length - tests.length, "test");
    notices.push(
      `Left out: ${left}. A test needs an input and an output, and a rule keeps ${MAX_TESTS}.`,
    );
  }
  return tests;
}

/**
 * Turns a GoRules decision model into a rule, or throws an ImportError that names what it cannot.
 * After a run, the rule's facts are the model's output.
 */
export function importModel(json: string, setting: ModelSetting = {}): ModelImport {
  const { ruleFor = () => undefined, firstId = 1, isCalled = false } = setting;
  const model = readModel(json);
  const plan = new Plan(new Graph(model));
  checkOrder(plan);
  checkSharing(plan, isCalled);
  const notices = model.nodes
    .filter((node) => !plan.all.has(node))
    .map(({ name }) => `Node "${name}" is left out, as nothing ever leads to it.`);
  const { nodes } = new TreeWriter(plan, { notices, ruleFor }, firstId);
  return { nodes, tests: testsOf(model.tests, notices), notices };
}
