import { readExport, type ExportContent } from "@engine/ice/exports";
import { RecordError } from "@engine/ice/records";
import type { RuleBook } from "@engine/tree/model";
import type { Caller } from "../accounts/caller";
import { recordAudit } from "../audit/record";
import { badInput } from "../refusal";
import { changeOf, realChange, treeIn, viewAfter } from "../store/changes";
import type { Committed } from "../store/commit";
import { removeDraft, writeDrafts } from "../store/draft-files";
import { checkFolder } from "../store/folder-names";
import { writeApp } from "../store/open-app";
import type { PublishedApp } from "../store/published-app";
import { differsFromPublished } from "./draft-view";
import { draftOf } from "./drafts";
import { makeRelease } from "./release";
import { MAX_ID, type ReleaseOptions } from "./schemas";

export interface Imported extends Partial<Committed> {
  /** The rules that the file added or replaced. */
  rules: number[];
}

/** Reads an export in any of Ice's forms, and refuses all of it if any record is at fault. */
export function parseExport(input: unknown): ExportContent {
  let content: ExportContent;
  try {
    content = readExport(input);
  } catch (error) {
    throw error instanceof RecordError ? badInput(error.message) : error;
  }
  const { rules, nodes, drafts, problems } = content;
  if (problems[0])
    throw badInput(`Nothing was imported. ${problems[0].message}`, {
      problems: problems.slice(0, 200),
    });
  if (rules.length + nodes.length === 0) {
    throw badInput(
      'The file holds no rules. An export has them under "bases", with their nodes under "confs".',
    );
  }
  const stray = [...rules, ...nodes, ...drafts].find(({ id }) => id < 1 || id > MAX_ID);
  if (stray) throw badInput(`The id ${stray.id} is out of range. Use ids from 1 to ${MAX_ID}.`);
  for (const rule of rules) checkFolder(rule.folder);
  return content;
}

/** Takes rules under their own ids, in place of whatever has those ids: as drafts, or published. */
export function importRules(
  caller: Caller,
  appId: number,
  content: ExportContent,
  options: ReleaseOptions & { publish?: boolean } = {},
): Promise<Imported> {
  return writeApp(appId, async (app) => {
    const named = [...new Set(content.rules.map((rule) => rule.id))];
    if (!options.publish) {
      const rules = await draftBook(app, caller, {
        rules: content.rules,
        nodes: [...content.nodes, ...content.drafts],
      });
      const summary = `Imported ${count(rules)} as drafts`;
      await recordAudit(caller, {
        action: "rules.import",
        app: appId,
        summary,
        details: { rules },
      });
      return { rules };
    }
    const change = realChange(app, changeOf(content));
    const release = {
      app,
      caller,
      kind: "import" as const,
      change,
      subjects: named,
      closedDrafts: named,
    };
    const committed = await makeRelease(release, `Imported ${count(named)}`, options);
    if (content.drafts.length > 0)
      await draftBook(app, caller, { rules: content.rules, nodes: content.drafts });
    return { ...committed, rules: named };
  });
}

/** A file of nodes alone becomes drafts of the rules that use them. */
async function draftBook(app: PublishedApp, caller: Caller, book: RuleBook): Promise<number[]> {
  const view = viewAfter(app, book);
  const ids =
    book.rules.length > 0
      ? new Set(book.rules.map((rule) => rule.id))
      : app.links.rulesUsing(book.nodes.map((node) => node.id));
  if (ids.size === 0) {
    throw badInput(
      "The file has nodes but no rule, and no rule of this app uses them. Export the rule with its nodes.",
    );
  }
  const drafts = [...ids]
    .flatMap((id) => treeIn(view, id) ?? [])
    .map((tree) => draftOf(app, tree, caller));
  await writeDrafts(app, drafts);
  for (const draft of drafts) {
    if (!differsFromPublished(app, draft)) await removeDraft(app, draft.rule.id);
  }
  return [...ids];
}

function count(rules: number[]): string {
  return rules.length === 1 ? "1 rule" : `${rules.length} rules`;
}
