import { outermost } from "@/lib/domain/rules/organise/folder-path";
import {
  rulesAmong,
  selectionInWords,
  type Selection,
} from "@/lib/domain/rules/organise/selection";
import { badInput, notFound } from "@/lib/platform/refusal";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { z } from "zod";
import { listOf, type RuleSummary } from "./list-rules";
import { id, releaseOptions } from "./schemas";

export const selection = z.object({
  rules: z.array(id).optional(),
  folders: z.array(z.string()).optional().describe("Each with all that is in it"),
});

export const organiseRequest = selection.extend(releaseOptions.shape);

/** A selection, checked against the app. */
export interface Selected {
  /** Those in the selected folders too. */
  rules: RuleSummary[];
  /** None lies inside another. */
  folders: string[];
  /** Every folder of the app. */
  allFolders: string[];
  /** For the audit. */
  inWords: string;
}

export async function select(app: PublishedApp, wanted: Selection): Promise<Selected> {
  const list = await listOf(app);
  const [ids, paths] = [new Set(list.rules.map((rule) => rule.id)), new Set(list.folders)];
  const strayRule = wanted.rules?.find((rule) => !ids.has(rule));
  if (strayRule !== undefined) throw notFound(`Rule ${strayRule}`);
  const strayFolder = wanted.folders?.find((path) => !paths.has(path));
  if (strayFolder !== undefined) throw notFound(`The folder "${strayFolder}"`);

  const folders = outermost(wanted.folders ?? []);
  const rules = rulesAmong(list.rules, wanted);
  if (rules.length + folders.length === 0) throw badInput("Name at least one rule or folder.");
  const inFolders = new Set(rulesAmong(rules, { folders }));
  const apart = rules.filter((rule) => !inFolders.has(rule));
  return { rules, folders, allFolders: list.folders, inWords: auditWords(apart, folders) };
}

export function auditWords(
  rules: readonly { id: number; name: string }[],
  folders: readonly string[] = [],
): string {
  return selectionInWords(rules, folders, (name) => `"${name}"`);
}
