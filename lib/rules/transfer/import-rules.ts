import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import type { Committed } from "@/lib/platform/store/commit";
import { draftedRules, removeDraft, writeDrafts } from "@/lib/platform/store/draft-files";
import { newIds } from "@/lib/platform/store/ids";
import { writeApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { sameJson } from "@engine/json";
import type { RuleTree } from "@engine/tree/model";
import { counted, listed } from "@engine/words";
import { makeDirectories } from "../core/directories";
import { differsFromPublished, draftedRule } from "../core/draft-view";
import { draftOf } from "../core/drafts";
import { readDrafts } from "../core/list-rules";
import { makeRelease } from "../core/release";
import type { ReleaseOptions } from "../core/schemas";
import { throughBin } from "../core/through-bin";
import { writeCompanions } from "./companions";
import type { ExportFile } from "./export-file";
import { planImport, type ImportMode } from "./import-plan";
import { ontoKnownLookups } from "./match-lookups";
import { withNewIds } from "./new-ids";

export { parseExport } from "./export-file";

export interface Imported extends Partial<Committed> {
  /** The rules that the file added or replaced. */
  rules: number[];
  /** The nodes that were left out, as no rule leads to them. The warning says so too. */
  looseNodes?: number[];
}

const IDS_NAMED = 20;

/**
 * Takes rules under their own ids, in place of whatever has those ids, or else under new ones: as
 * drafts, or published. What is a draft in the file is a draft here either way.
 */
export function importRules(
  caller: Caller,
  appId: number,
  given: ExportFile,
  options: ReleaseOptions & ImportMode = {},
): Promise<Imported> {
  return writeApp(appId, async (app) => {
    const file = options.newIds
      ? await withNewIds(app, given, newIds)
      : ontoKnownLookups(app, given);
    const plan = await planImport(app, caller, file, options);
    const { release, trees, drafting: drafts, looseNodes } = plan;
    const rules = [...trees.keys()];
    const isVersion = options.publish && file.rules.length + file.nodes.length > 0;
    // The audit and webhooks tell those whose work it was: a script may never read the warning.
    const undoing = plan.undoes.length > 0 ? `, undoing ${versionsInWords(plan.undoes)},` : "";
    const summary = `Imported ${counted(release.subjects.length, "rule")}${undoing}`;
    const committed = isVersion ? await makeRelease(release, summary, options) : undefined;

    await throughBin(app, caller, plan.setAside, () => putDrafts(app, caller, drafts));
    await makeDirectories(app, file.folders ?? []);
    for (const id of rules) await writeCompanions(caller, appId, id, file.companions?.get(id));
    if (!isVersion || drafts.length > 0) {
      await recordAudit(caller, {
        action: "rules.import",
        app: appId,
        summary: `Imported ${counted(drafts.length, "rule")} as drafts`,
        details: { rules: drafts.map(({ rule }) => rule.id), looseNodes },
      });
    }

    const loose = looseNodes.length > 0 && looseInWords(looseNodes);
    const warning = [committed?.warning, ...plan.warnings, loose].filter(Boolean).join(" ");
    return {
      ...(options.publish && { version: app.version }),
      ...committed,
      rules,
      ...(loose && { looseNodes }),
      ...(warning && { warning }),
    };
  });
}

function versionsInWords(versions: readonly number[]): string {
  return listed(
    versions.map((version) => `version ${version}`),
    "and",
    5,
  );
}

export function looseInWords(nodes: readonly number[]): string {
  const ids = nodes.slice(0, IDS_NAMED).join(", ") + (nodes.length > IDS_NAMED ? ", …" : "");
  return `No rule leads to ${counted(nodes.length, "node")} of the file (${ids}), and a draft cannot hold such a node, so the import leaves it out. Link it into a rule before you export.`;
}

/** A draft that is already so is left alone, and keeps its authors and its date. */
export async function putDrafts(
  app: PublishedApp,
  caller: Caller,
  trees: RuleTree[],
): Promise<void> {
  if (trees.length === 0) return;
  const [{ drafts: present }, stored] = [await readDrafts(app), new Set(await draftedRules(app))];
  const drafts = trees.map((tree) => {
    // The file may hold the work of the draft's authors, who must still not approve it.
    const earlier = present.get(tree.rule.id);
    return draftOf(app, tree, caller, earlier && { ...earlier, origins: {} });
  });
  const changed = drafts.filter((draft) => {
    const now = present.get(draft.rule.id);
    const isSame = now && sameJson([draftedRule(app, now), now.nodes], [draft.rule, draft.nodes]);
    return !isSame && differsFromPublished(app, draft);
  });
  if (changed.length > 0) await writeDrafts(app, changed);
  for (const draft of drafts) {
    const { id } = draft.rule;
    if (stored.has(id) && !differsFromPublished(app, draft)) await removeDraft(app, id);
  }
}
