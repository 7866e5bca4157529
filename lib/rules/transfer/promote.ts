import { hasRole, type Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { Refusal } from "@/lib/platform/refusal";
import { openApp } from "@/lib/platform/store/open-app";
import { storedLeaf } from "@engine/ice/records";
import { isLookup } from "@engine/lookups/names";
import { beforeWriting } from "@/lib/platform/workers/in-worker";
import { counted, listed } from "@engine/words";
import { z } from "zod";
import type { Objection } from "../core/gates";
import type { RuleName } from "../core/rule-document";
import { releaseOptions } from "../core/schemas";
import { writeExportFile, type ExportFile } from "./export-file";
import { exportRequest, gather } from "./export-rules";
import type { ImportPreview } from "./import-preview";
import { senderHeader } from "./sender";
import type { PublishTarget } from "./settings";
import { askTarget, refusedBy } from "./target-client";
import { findTarget } from "./targets";

/** Only what is published here can be promoted, so that no review is passed by. */
export const promotion = exportRequest.omit({ drafts: true }).extend({
  ...releaseOptions.shape,
  target: z.string(),
  asDrafts: z.boolean().optional().describe("Leave publishing to the people of a Floe target"),
});
export type Promotion = z.infer<typeof promotion>;

export interface Promoted {
  rules: number[];
  /** The version that a Floe target made. */
  version?: number;
  warning?: string;
}

/** Ice cannot say what an import would overwrite. */
export type PromotionPreview =
  | (ImportPreview & { kind: "floe"; appName: string })
  | { kind: "ice"; rules: RuleName[]; problems: []; objections: Objection[] };

interface Shipment {
  target: PublishTarget;
  isFloe: boolean;
  file: ExportFile;
  inWords: string;
}

export async function previewPromotion(
  caller: Caller,
  app: number,
  wanted: Promotion,
): Promise<PromotionPreview> {
  const { target, isFloe, file } = await prepare(caller, app, wanted);
  if (!isFloe) {
    const rules = file.rules.map(({ id, name }) => ({ id, name }));
    return { kind: "ice", rules, problems: [], objections: objectionsOfIce(file) };
  }
  const { name } = await askFloe(target, `/api/apps/${app}`);
  const path = `/api/apps/${app}/import/preview?publish=${!wanted.asDrafts}`;
  const preview = (await askFloe(target, path, writeExportFile(file))) as unknown as ImportPreview;
  return { ...preview, kind: "floe", appName: String(name) };
}

/** Sends published rules, under their ids, to the app with the same id on another server. */
export async function promote(caller: Caller, app: number, wanted: Promotion): Promise<Promoted> {
  const shipment = await prepare(caller, app, wanted);
  const { target, file, inWords } = shipment;
  const rules = file.rules.map(({ id }) => id);
  const audit = (action: string, summary: string, more: object): Promise<void> => {
    const details = { target: target.name, rules, note: wanted.note, ...more };
    return recordAudit(caller, { action, app, summary, details });
  };
  await beforeWriting();
  const send = shipment.isFloe ? sendToFloe(caller, shipment, wanted) : sendToIce(shipment, wanted);
  const answer = await send.catch(async (error: unknown) => {
    // After a time-out the rules may have arrived all the same, so failures are recorded too.
    const code = error instanceof Refusal ? error.code : "internal";
    await audit("rules.promote_failed", `Tried to promote ${inWords} to "${target.name}"`, {
      code,
    });
    throw error;
  });
  await audit("rules.promote", `Promoted ${inWords} to "${target.name}"`, {
    version: answer.version,
  });
  return { ...answer, rules };
}

async function prepare(caller: Caller, app: number, wanted: Promotion): Promise<Shipment> {
  const target = findTarget(caller, wanted.target);
  const { file, inWords } = await gather(await openApp(app), { ...wanted, drafts: false });
  if (file.rules.length === 0) {
    const message = "Only published rules can be promoted, and none of these is. Publish first.";
    throw new Refusal(409, "nothing_to_promote", message);
  }
  // Ice answers any path that it does not know with its own page.
  const health = await askTarget(target, "/api/health");
  if (health.status !== 200 && health.status !== 404) throw refusedBy(target, health);
  return { target, isFloe: health.body.status === "ok", file, inWords };
}

async function askFloe(
  target: PublishTarget,
  path: string,
  body?: unknown,
  headers?: Record<string, string>,
): Promise<Record<string, unknown>> {
  const answer = await askTarget(target, path, body, headers);
  if (answer.status !== 200 || Object.keys(answer.body).length === 0)
    throw refusedBy(target, answer);
  return answer.body;
}

async function sendToFloe(
  caller: Caller,
  { target, file }: Shipment,
  { asDrafts, note, confirm = [], override }: Promotion,
): Promise<Omit<Promoted, "rules">> {
  const query = new URLSearchParams({
    publish: String(!asDrafts),
    note: [`Promoted by ${caller.name}`, note?.trim()].filter(Boolean).join(": ").slice(0, 1000),
    ...(confirm.length > 0 && { confirm: confirm.join(",") }),
    // The token may be an admin's, which must not make an admin of every publisher here.
    ...(override && hasRole(caller, "admin") && { override }),
  });
  const path = `/api/apps/${file.app}/import?${query}`;
  const sender = await senderHeader(caller);
  const { version, warning } = await askFloe(target, path, writeExportFile(file), sender);
  return {
    version: typeof version === "number" ? version : undefined,
    warning: typeof warning === "string" ? warning : undefined,
  };
}

async function sendToIce(
  { target, file }: Shipment,
  { asDrafts, confirm = [] }: Promotion,
): Promise<Omit<Promoted, "rules">> {
  if (asDrafts) {
    const message = `"${target.name}" is an Ice server, which publishes whatever it imports. Nothing was sent.`;
    throw new Refusal(409, "no_drafts_in_ice", message);
  }
  const objections = objectionsOfIce(file).filter(({ code }) => !confirm.includes(code));
  if (objections[0]) {
    const message = objections.map((objection) => objection.message).join(" ");
    throw new Refusal(409, objections[0].code, message, { objections });
  }
  const json = JSON.stringify(writeExportFile(file));
  const answer = await askTarget(target, "/ice-server/base/import", { json });
  if (answer.status !== 200 || answer.body.ret !== 0) throw refusedBy(target, answer);
  return {};
}

/** Ice takes any import unchecked, so what its clients would get wrong is raised here. */
function objectionsOfIce({ rules, nodes }: ExportFile): Objection[] {
  const leaves = new Set(nodes.flatMap((node) => storedLeaf(node)?.leaf ?? []));
  const builtIn = [...leaves].filter((leaf) => leaf.startsWith("floe."));
  const off = rules.filter((rule) => !rule.enabled && !isLookup(rule));
  const objections = [
    builtIn.length > 0 && {
      code: "ice_lacks_leaves",
      message: `The rules use Floe's own ${listed(builtIn)}. Ice's clients drop a step that they do not know and run the rest, so a condition would be skipped. Go ahead only if all of that server's clients are Floe's.`,
    },
    off.length > 0 && {
      code: "ice_runs_off_rules",
      message: `Among them ${off.length === 1 ? "is" : "are"} ${counted(off.length, "switched-off rule")}, and Ice's clients run such a rule again after a restart.`,
    },
  ];
  return objections.flatMap((found) => (found ? [{ ...found, waiver: "confirm" as const }] : []));
}
