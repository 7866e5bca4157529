import { evaluateText, loadModule, requireModule } from "@engine/expression/compile/embedded";
import { Evaluator } from "@engine/expression/compile/evaluator";
import { generate } from "@engine/expression/compile/program";
import { prepare, prepareTree } from "@engine/expression/compile/unit";
import { leafAnswer, leafTruth } from "@engine/expression/optimise/answers";
import { standalone } from "@engine/expression/optimise/standalone";
import type { Unit } from "@engine/expression/compile/context";
import type { Spelling } from "@engine/expression/spelling";
import { LeafCatalog } from "@engine/leaves/catalog";
import { CheckedExpression } from "@engine/leaves/leaf-expression";
import { Copier } from "@engine/roam/copier";
import { copyMembers, type Members } from "@engine/roam/copy";
import { Roam } from "@engine/roam/roam";
import { RoamValue } from "@engine/roam/roam-value";
import { codeOf } from "@engine/tree/compile/compile";
import type { Graph } from "@engine/tree/link/graph";
import { RuleIndex } from "@engine/tree/link/rule-index";
import { SharedIndex, SharedMap } from "@engine/tree/link/shared-map";
import type { EngineOptions } from "@engine/tree/options";
import { Program } from "@engine/tree/program";
import { Lane } from "@engine/tree/run/lane";
import { refuseUnknown } from "@engine/tree/strict";
import type { Plan } from "../image/plan";
import { savedCodeOf } from "./compile-nodes";
import { findingNothing, unreachedBy } from "./unreached";

const NO_TEXT = "which compiles text while the rule runs. Write that code in the rule itself";
const COMPILES = "It compiles text while the rule runs";

/**
 * The engine compiles each thing when a run first needs it. Here each is compiled as it is met, and
 * the compiler is left out. That is safe while no run can make a new expression, which is refused.
 */
export function planFor(
  graph: Graph,
  options: EngineOptions,
  hasOwnLeaves: boolean,
): Omit<Plan, "given"> {
  const nodes = [...graph.nodes.values()];
  const leaves = new Set<unknown>(nodes.flatMap(({ leaf }) => leaf?.prepared ?? []));
  const records = new Set<unknown>([
    graph,
    ...leaves,
    ...nodes.flatMap((linked) => [linked, linked.node, linked.leaf]),
    ...Array.from(graph.rules.byId.values(), ({ rule }) => rule),
  ]);
  const unused = [
    ...[generate, leafAnswer, leafTruth, refuseUnknown],
    ...methodsOf(Program, "apply asVersion replace withRulesOf problems rule node find rulesOf"),
    ...methodsOf(RuleIndex, "with list"),
    ...methodsOf(SharedIndex, "add remove"),
    ...unreachedBy(graph, options, hasOwnLeaves),
  ];
  return {
    standIn,
    isReadByName: (value) => records.has(value),
    replaced: new Map<unknown, unknown>([
      ...unused.map((each) => [each, undefined] as const),
      [codeOf, savedCodeOf],
      [standalone, generally],
      ...findingNothing(graph).map((each) => [each, never] as const),
      // It would save a tenth of a microsecond, for a thirtieth of a small module.
      [Lane.prototype.runSync, never],
      [Copier.prototype["copyUnknown"], copyPlainly],
    ]),
    refused: new Map<unknown, string>([
      [evaluateText, `It calls eval, ${NO_TEXT}`],
      [loadModule, `It calls load, ${NO_TEXT}`],
      [requireModule, `It calls require, ${NO_TEXT}`],
      [prepare, COMPILES],
      [prepareTree, COMPILES],
    ]),
    open: new Set([Roam, RoamValue]),
    isPlace: (value) => leaves.has(value),
  };
}

function standIn(value: object): unknown {
  if (value instanceof CheckedExpression) return compiled(value);
  if (value instanceof Evaluator) {
    // Explaining code reports only when it is asked to, so it serves for both.
    value["plain"] = value["explaining"] ??= generate(value["unit"], true);
  }
  if (value instanceof SharedMap) return new Map(value.entries());
  if (value instanceof LeafCatalog) return { warming: undefined };
  if (isDialectCell(value)) value.test = giving(value.test());
  if (isUnit(value)) return slimUnit(value);
  return isSpelling(value) ? { ...value, inline: undefined } : value;
}

/** One that no rule's function has inlined gets optimised code of its own. */
function compiled(expression: CheckedExpression): CheckedExpression {
  const isInlined = expression["made"] !== undefined;
  const made = expression.compiled;
  if (!isInlined) made.optimised();
  return Object.assign(expression, { compile: undefined });
}

/** An error needs no more of the tree than the place of its last statement. */
function slimUnit({ source, options, spelling, survey, tree }: Unit): object {
  const { start, end } = tree.body.at(-1) ?? tree;
  const { mutates } = survey;
  return { source, options, spelling, survey: { mutates }, tree: { start, end, body: [] } };
}

// Users' data holds no functions, so it cannot pass for these.

function isSpelling(value: object): value is Spelling {
  const { answer, truth } = value as Partial<Spelling>;
  return typeof answer === "function" && typeof truth === "function" && "name" in value;
}

/** A plain cell's test is compiled when a value first needs it. */
function isDialectCell(value: object): value is { test: () => unknown } {
  return "expressions" in value && "test" in value && typeof value.test === "function";
}

function isUnit(value: object): value is Unit {
  return "survey" in value && isSpelling(Object((value as Partial<Unit>).spelling));
}

function methodsOf({ prototype }: { prototype: object }, names: string): unknown[] {
  return names.split(" ").flatMap((name) => Reflect.get(prototype, name) ?? []);
}

function generally<T>(_unit: Unit, general: T): T {
  return general;
}

function giving<T>(value: T): () => T {
  return () => value;
}

function never(): undefined {}

function copyPlainly(source: object): Members {
  return source instanceof Roam ? source.toJSON() : copyMembers(source);
}
