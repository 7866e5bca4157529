import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { Refusal } from "@/lib/platform/refusal";
import { openApp } from "@/lib/platform/store/open-app";
import { contentOf } from "@/lib/rules/files/items";
import { listed } from "@engine/words";
import { Comparison, type FolderRequest } from "./comparison";
import { markOthersWork } from "./others-work";
import { refuseConflicts, reportOf, type Report } from "./report";

/** Brings the server's changes into a folder, and keeps the folder's own. */
export async function pull(caller: Caller, appId: number, request: FolderRequest): Promise<Report> {
  const comparison = await Comparison.of(caller, await openApp(appId), request);
  const { pairs, unpublished } = comparison;
  if (comparison.isStranger && !request.force) {
    const message = `This folder holds another app than app ${appId} of this server. Check --app and --url, pull into an empty folder, or add --force to merge the two.`;
    throw new Refusal(409, "conflict", message);
  }
  for (const pair of pairs) if (request.force && pair.changed === "both") pair.changed = "server";
  const report = await reportOf(comparison);
  refuseConflicts(
    report,
    'Commit your files, run "floe pull --force" to take the server\'s side of these, and make your change again.',
  );
  const merged = pairs.flatMap(
    (pair) => (pair.changed === "local" ? pair.local : pair.server) ?? [],
  );
  await recordAudit(caller, {
    action: "rules.export",
    app: appId,
    summary: "Pulled the app as files",
  });
  const ours = new Set(pairs.map(({ local }) => local?.print));
  const drafted = unpublished
    .filter(({ item }) => !ours.has(item.print))
    .map(({ item }) => item.title);
  const notes =
    drafted.length > 0
      ? [`Unpublished changes to ${listed([...new Set(drafted)])} stay on the server.`]
      : [];
  return { ...report, notes, files: comparison.filesFor(contentOf(merged)) };
}

/** What a push would send, what a pull would bring, and what stands in their way. */
export async function diff(caller: Caller, appId: number, request: FolderRequest): Promise<Report> {
  const comparison = await Comparison.of(caller, await openApp(appId), request);
  markOthersWork(comparison);
  return reportOf(comparison);
}
