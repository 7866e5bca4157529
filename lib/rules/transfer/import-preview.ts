import type { Caller } from "@/lib/access/accounts/caller";
import { treeIn, viewAfter } from "@/lib/platform/store/changes";
import type { Draft } from "@/lib/platform/store/draft-format";
import { openApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { sameJson } from "@engine/json";
import type { RuleTree } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import { byId } from "@engine/tree/walk";
import { listed, quoted } from "@engine/words";
import { draftView } from "../core/draft-view";
import { readDrafts } from "../core/list-rules";
import { checkRelease, type ReleaseCheck } from "../core/release";
import type { RuleName } from "../core/rule-document";
import type { ExportFile } from "./export-file";
import { planImport, type ImportMode, type ImportPlan } from "./import-plan";
import { looseInWords } from "./import-rules";
import { lookupsInBoth, ontoKnownLookups } from "./match-lookups";
import { nextIds, withNewIds } from "./new-ids";

const CHANGES_SHOWN = 25;
const PROBLEMS_SHOWN = 200;

export interface ImportedRule extends RuleName {
  folder: string;
  effect: "add" | "overwrite" | "none";
  /** The name that the rule with this id has now, if it is another. */
  replaces?: string;
  /** The rule has unpublished changes here, and the import replaces them. */
  losesDraft?: boolean;
  /** For the first few that it overwrites. */
  change?: { before: RuleTree; after: RuleTree };
}

export interface ImportPreview extends ReleaseCheck {
  rules: ImportedRule[];
  /** The other rules that have a node with an id that the import writes. */
  alsoAffects: RuleName[];
  /** Whether any of it would become a version. */
  publishes: boolean;
}

/** What `importRules` would add and overwrite, and what would stand in its way. */
export async function previewImport(
  caller: Caller,
  appId: number,
  given: ExportFile,
  mode: ImportMode,
): Promise<ImportPreview> {
  const app = await openApp(appId);
  const file = mode.newIds ? await withNewIds(app, given, nextIds) : ontoKnownLookups(app, given);
  const { drafts } = await readDrafts(app);
  const plan = await planImport(app, caller, file, mode);
  const publishes = Boolean(mode.publish) && file.rules.length + file.nodes.length > 0;
  const rules = [...plan.trees.values()].map((tree) =>
    effectOf(plan, tree, drafts.has(tree.rule.id), publishes),
  );
  const shown = new Set(rules.filter(({ change }) => change).slice(0, CHANGES_SHOWN));
  const check = publishes ? await checkRelease(plan.release) : { problems: [], objections: [] };
  const errorsFirst = check.problems.toSorted((a, b) => a.severity.localeCompare(b.severity));
  return {
    rules: rules.map((rule) => (shown.has(rule) ? rule : { ...rule, change: undefined })),
    alsoAffects: othersAffected(app, plan, drafts),
    publishes,
    problems: [
      ...plan.warnings.map((message): Problem => ({
        code: "overwrites",
        severity: "warning",
        message,
      })),
      ...looseProblems(plan),
      ...keptLookups(mode.newIds ? lookupsInBoth(app, given) : []),
      ...errorsFirst.slice(0, PROBLEMS_SHOWN),
    ],
    objections: check.objections,
  };
}

function effectOf(
  { release: { app, change, closedDrafts }, drafting }: ImportPlan,
  after: RuleTree,
  hasDraft: boolean,
  publishes: boolean,
): ImportedRule {
  const { id, name, folder } = after.rule;
  const published = treeIn(app, id);
  const view = hasDraft ? draftView(app, id) : published;
  if (!view) return { id, name, folder, effect: "add" };
  const edited = { rule: view.rule, nodes: view.nodes };
  const live = publishes ? treeIn(viewAfter(app, change), id) : published;
  const keepsDraft =
    hasDraft && !drafting.includes(after) && !(publishes && closedDrafts.includes(id));
  const editedDiffers = !keepsDraft && !sameJson(edited, after);
  const liveDiffers = !sameJson(published, live);
  if (!editedDiffers && !liveDiffers) return { id, name, folder, effect: "none" };
  return {
    id,
    name,
    folder,
    effect: "overwrite",
    replaces: edited.rule.name === name ? undefined : edited.rule.name,
    losesDraft: hasDraft && editedDiffers,
    change:
      liveDiffers && published && live
        ? { before: published, after: live }
        : { before: edited, after },
  };
}

function othersAffected(
  app: PublishedApp,
  plan: ImportPlan,
  drafts: Map<number, Draft>,
): RuleName[] {
  const incoming = [
    ...plan.release.change.nodes,
    ...[...plan.trees.values()].flatMap(({ nodes }) => nodes),
  ];
  const written = byId(incoming.filter((node) => !sameJson(node, app.findNode(node.id))));
  const clashing = [...drafts.values()].filter(({ nodes }) =>
    nodes.some((node) => written.has(node.id) && !sameJson(node, written.get(node.id))),
  );
  const users = [...app.links.rulesUsing(written.keys())].flatMap((id) => app.findRule(id) ?? []);
  return [...byId([...users, ...clashing.map(({ rule }) => rule)]).values()]
    .filter(({ id }) => !plan.trees.has(id))
    .map(({ id, name }) => ({ id, name }));
}

function keptLookups(names: string[]): Problem[] {
  if (names.length === 0) return [];
  const message = `This app has its own ${listed(names.map(quoted))}. The new rules will use what is here, and not the file's values.`;
  return [{ code: "own_lookups", severity: "warning", message }];
}

function looseProblems({ looseNodes }: ImportPlan): Problem[] {
  if (looseNodes.length === 0) return [];
  return [{ code: "loose_nodes", severity: "warning", message: looseInWords(looseNodes) }];
}
