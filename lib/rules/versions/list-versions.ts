import { readVersionInfo } from "@/lib/platform/store/history";
import { openApp } from "@/lib/platform/store/open-app";
import { versionsDownFrom } from "@/lib/platform/store/rule-history";
import { z } from "zod";

const RULES_NAMED = 5;

const person = z.object({ id: z.string(), name: z.string() });

const versionSummary = z.object({
  version: z.number(),
  kind: z.string().describe("publish, import, rollback, organise or recycle"),
  createdAt: z.number(),
  author: person.describe("Who made it live"),
  editors: z.array(person).optional().describe("Who made the change"),
  review: z.number().optional().describe("The review that it came through"),
  approvedBy: z.string().optional(),
  note: z.string(),
  rules: z
    .array(z.object({ id: z.number(), name: z.string() }))
    .describe("The first few that it changed"),
  ruleCount: z.number(),
  restores: z.number().optional(),
});
export type VersionSummary = z.infer<typeof versionSummary>;

export const versionList = z.object({
  current: z.number(),
  versions: z.array(versionSummary),
  next: z.number().optional().describe("`before` for the next page"),
  found: z
    .number()
    .optional()
    .describe("On the last page: the version at which Floe found an Ice store"),
});
export type VersionList = z.infer<typeof versionList>;

/** Newest first. With `rule`, only the versions that changed that rule. */
export async function listVersions(
  appId: number,
  { rule, before, limit }: { rule?: number; before?: number; limit: number },
): Promise<VersionList> {
  const app = await openApp(appId);
  const list: VersionList = { current: app.version, versions: [] };
  const newest = Math.min(app.version, (before ?? Infinity) - 1);
  for await (const version of versionsDownFrom(app, newest, rule)) {
    const info = await readVersionInfo(app, version);
    if (!info) return { ...list, found: version };
    if (rule !== undefined && !info.rules.some(({ id }) => id === rule)) continue;
    if (list.versions.length === limit) return { ...list, next: version + 1 };
    list.versions.push({
      ...info,
      rules: info.rules.slice(0, RULES_NAMED),
      ruleCount: info.rules.length,
    });
  }
  return list;
}
