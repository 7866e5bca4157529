import { systemCaller, type Caller, type Role } from "@/lib/access/accounts/caller";
import { createApp } from "@/lib/access/apps/apps";
import { saveDraft } from "@/lib/rules/core/drafts";
import { readRuleDocument } from "@/lib/rules/core/rule-document";
import { runRules } from "@/lib/rules/running/run-rules";
import { importRules, parseExport } from "@/lib/rules/transfer/import-rules";
import type { RuleNode } from "@engine/tree/model";

export function person(name: string, role: Role = "admin"): Caller {
  return { ...systemCaller(), kind: "person", id: name, name, role };
}

export const admin = person("Admin");

/** A new app, with an export published in it if one is given. */
export async function newApp(exported?: unknown): Promise<number> {
  const { id } = await createApp(admin, { name: "Shop" });
  if (exported) await publishExport(id, exported);
  return id;
}

export function publishExport(app: number, exported: unknown) {
  return importRules(admin, app, parseExport(exported), { publish: true });
}

/** Saves changed nodes on top of the rule's current draft. */
export async function edit(app: number, rule: number, nodes: RuleNode[], by = admin) {
  const { revision } = await readRuleDocument(app, rule);
  return saveDraft(by, app, rule, { revision, nodes });
}

/** The discount that the published rules give an order of 120. */
export async function discountOf(app: number, version?: number) {
  const { runs } = await runRules(app, { id: 1, facts: { order: { total: 120 } }, version });
  return runs[0]?.facts.discount;
}
