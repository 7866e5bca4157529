import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { isFactPath } from "@/lib/domain/rules/facts/learn";
import { appDocument } from "@/lib/platform/store/documents";
import { SETTINGS_DOCUMENT, type LogSettings } from "@engine/decisions/decision";
import { sameJson } from "@engine/json";
import { counted } from "@engine/words";
import { z } from "zod";

const factPath = z
  .string()
  .trim()
  .max(500)
  .refine(isFactPath, "write a fact's path, as in customer.email");

const members = z.object({
  enabled: z.boolean(),
  samplePercent: z.number().gt(0).max(100).describe("The share of requests that is logged"),
  retentionDays: z.number().int().min(1).max(3650),
  mask: z.array(factPath).max(200).describe("Facts whose values are never stored"),
});

export const logSettingsAnswer = members.extend({ format: z.literal(1) });
export const logSettingsChange = members.partial();

const DEFAULTS: LogSettings = { enabled: false, samplePercent: 100, retentionDays: 30, mask: [] };

const document = appDocument<LogSettings>(
  SETTINGS_DOCUMENT,
  logSettingsChange.transform((stored) => ({ ...DEFAULTS, ...stored })),
);

export function readLogSettings(app: number): Promise<LogSettings> {
  return document.read(app);
}

export async function changeLogSettings(
  caller: Caller,
  app: number,
  change: Partial<LogSettings>,
): Promise<LogSettings> {
  let before = DEFAULTS;
  const after = await document.update(app, (current) => ({ ...(before = current), ...change }));
  if (sameJson(before, after)) return after;
  await recordAudit(caller, {
    action: "app.decision-log",
    app,
    summary: summaryOf(before, after),
    details: { before, after },
  });
  return after;
}

function summaryOf(
  before: LogSettings,
  { enabled, samplePercent, retentionDays, mask }: LogSettings,
): string {
  if (before.enabled && !enabled) return "Switched the decision log off";
  const what =
    enabled && !before.enabled ? "Switched the decision log on" : "Changed the decision log";
  const kept = counted(retentionDays, "day");
  return `${what}: ${samplePercent}% of runs, kept ${kept}, ${counted(mask.length, "fact")} masked`;
}
