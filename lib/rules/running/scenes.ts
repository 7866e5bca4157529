import { inputsOf, type FactInput } from "@/lib/domain/rules/facts/rule-facts";
import { changeOf } from "@/lib/platform/store/changes";
import { openApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { rulesCalledBy } from "@engine/leaves/calls";
import type { Rule, RuleNode } from "@engine/tree/model";
import type { Program } from "@engine/tree/program";
import type { RuleRun } from "@engine/tree/request";
import { nodesUnder } from "@engine/tree/walk";
import { z } from "zod";
import { draftedRule, draftView } from "../core/draft-view";
import { readDrafts } from "../core/list-rules";
import { wholeDraft } from "../core/lookups";
import { publishedProgram } from "../core/programs";
import { jsonObject } from "../core/schemas";
import { RunBudget } from "./run-budget";
import { clock, runShowingFailures } from "./run-rules";

export interface SceneRule {
  id: number;
  name: string;
  folder: string;
  enabled: boolean;
  published: boolean;
  hasDraft: boolean;
  /** Set when the rule is in the scene only as a draft, or only until its draft is published. */
  pending?: "joins" | "leaves";
}

export interface Scene {
  name: string;
  /** In the order in which they run. */
  rules: SceneRule[];
}

export const sceneTry = z.object({
  scene: z.string().min(1),
  drafts: z.boolean().default(false).describe("As if the drafts of its rules were published"),
  facts: jsonObject.default(() => ({})),
  ts: clock.optional(),
});

export interface SceneAnswer {
  runs: RuleRun[];
  ts: number;
  /** The nodes that the runs could reach, so that their steps can be named. */
  nodes: RuleNode[];
}

export async function listScenes(appId: number): Promise<{ scenes: Scene[] }> {
  const app = await openApp(appId);
  const { drafts } = await readDrafts(app);
  const scenes = new Map<string, SceneRule[]>();
  for (const id of [...new Set([...app.rules.keys(), ...drafts.keys()])].sort((a, b) => a - b)) {
    const [published, draft] = [app.findRule(id), drafts.get(id)];
    const edited = draft ? draftedRule(app, draft) : published;
    if (!edited) continue;
    const { folder, enabled } = published ?? edited;
    const status = { enabled, published: published !== undefined, hasDraft: draft !== undefined };
    for (const scene of new Set([...(published?.scenes ?? []), ...edited.scenes])) {
      const leaves = edited.scenes.includes(scene) ? undefined : "leaves";
      const pending = published?.scenes.includes(scene) ? leaves : "joins";
      const rules = scenes.get(scene) ?? [];
      rules.push({ id, name: edited.name, folder, ...status, pending });
      scenes.set(scene, rules);
    }
  }
  const names = [...scenes.keys()].sort(new Intl.Collator("en", { numeric: true }).compare);
  return { scenes: names.map((name) => ({ name, rules: scenes.get(name) ?? [] })) };
}

/** The facts that the scene's rules must be given. Each rule starts from the same facts. */
export async function sceneInputs(
  appId: number,
  { scene, drafts }: { scene: string; drafts: boolean },
): Promise<{ inputs: FactInput[] }> {
  const { program, rules } = await stage(await openApp(appId), scene, drafts);
  const inputs = rules.flatMap((rule) => inputsOf(nodesReached(program, [rule])));
  return { inputs: [...new Map(inputs.map((input) => [input.path, input])).values()] };
}

/** Runs every rule of a scene with explain. It changes nothing. */
export async function tryScene(
  appId: number,
  { scene, drafts, facts, ts = Date.now() }: z.infer<typeof sceneTry>,
): Promise<SceneAnswer> {
  const { program, rules } = await stage(await openApp(appId), scene, drafts);
  const budget = new RunBudget();
  const runs = await runShowingFailures(program, { scene, facts, ts, explain: true }, budget);
  return { runs: budget.answerWith(runs), ts, nodes: nodesReached(program, rules) };
}

/** The program to run a scene on, and the rules that the scene triggers in it. */
async function stage(
  app: PublishedApp,
  scene: string,
  withDrafts: boolean,
): Promise<{ program: Program; rules: Rule[] }> {
  const isIn = (rule?: Rule): rule is Rule => rule?.scenes.includes(scene) ?? false;
  const drafts = withDrafts ? [...(await readDrafts(app)).drafts] : [];
  const views = drafts
    .filter(([id, draft]) => isIn(app.findRule(id)) || isIn(draftedRule(app, draft)))
    .map(([id]) => draftView(app, id));
  const drafted = views.map(({ rule }) => rule);
  // Only drafted nodes, so that one rule's untouched copy of a shared node hides no one's edit.
  const nodes = views.flatMap(({ draft }) => draft?.nodes ?? []);
  const brought = drafted.flatMap(({ id }) => wholeDraft(app, id).brings);
  const change = changeOf({
    rules: [...drafted, ...brought.map(({ rule }) => rule)],
    nodes: [...nodes, ...brought.flatMap((tree) => tree.nodes)],
  });
  const published = publishedProgram(app);
  const program = views.length > 0 ? published.apply(change) : published;
  const ids = new Set([...[...app.rules.values()].filter(isIn), ...drafted].map(({ id }) => id));
  const rules = [...ids].map((id) => program.rule(id)).filter(isIn);
  return { program, rules: rules.filter(({ enabled }) => enabled) };
}

function nodesReached(program: Program, rules: readonly Rule[]): RuleNode[] {
  const roots = new Set(rules.map(({ root }) => root));
  const reached = new Set<RuleNode>();
  for (const root of roots) {
    for (const node of nodesUnder([root], (id) => program.node(id))) {
      reached.add(node);
      for (const called of rulesCalledBy(node)) roots.add(program.rule(called)?.root ?? root);
    }
  }
  return [...reached];
}
