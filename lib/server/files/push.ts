import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { newIds } from "@/lib/platform/store/ids";
import { writeApp } from "@/lib/platform/store/open-app";
import { changeFactList } from "@/lib/rules/core/fact-list";
import { refuseIfControlled } from "@/lib/rules/core/mode";
import { releaseOptions } from "@/lib/rules/core/schemas";
import { contentOf, DEFAULT_ZONE, itemsOf } from "@/lib/rules/files/items";
import { printOf, titleOf, type Pair } from "@/lib/rules/files/merge";
import { counted } from "@engine/words";
import { z } from "zod";
import { Comparison, folderRequest } from "./comparison";
import { markOthersWork } from "./others-work";
import { RulePush } from "./push-rules";
import { WorkflowPush } from "./push-workflows";
import { refuseConflicts, reportOf, type Report } from "./report";

export const pushRequest = folderRequest
  .extend(releaseOptions.shape)
  .extend({ publish: z.boolean().optional().describe("Without it, the changes become drafts") });
export type PushRequest = z.infer<typeof pushRequest>;

/** Takes a folder's changes, and leaves all else as it is. Whatever may refuse comes first. */
export function push(caller: Caller, appId: number, request: PushRequest): Promise<Report> {
  return writeApp(appId, async (app) => {
    const comparison = await Comparison.of(caller, app, request);
    settle(comparison, request);
    const report = await reportOf(comparison);
    refuseConflicts(
      report,
      'Bring in what was published with "floe pull", and have drafts published or discarded. "floe push --force" overwrites both.',
    );
    if (await takeIds(comparison)) settle(comparison, request);

    const outgoing = comparison.pairs.filter(({ changed }) => changed === "local");
    const rules = new RulePush(comparison, outgoing, report);
    const workflows = new WorkflowPush(comparison, outgoing, report);
    if (request.publish) {
      await workflows.check(rules.release.change);
      await rules.publish(request);
      await (report.isWaiting ? workflows.holdBack() : workflows.publish(request.note));
    } else {
      await rules.draft();
      await workflows.draft();
      noteRemovals(outgoing, report);
    }
    await pushFacts(comparison, outgoing);
    if (outgoing.length > 0) {
      const summary = `Pushed ${counted(report.outgoing.length, "change")} from files`;
      const details = {
        changes: report.outgoing.slice(0, 200).map((it) => `${it.verb} ${it.title}`),
      };
      await recordAudit(caller, { action: "rules.push", app: appId, summary, details });
    }

    const content = { ...comparison.content, workflows: workflows.written() };
    const items = itemsOf(content);
    for (const { key, local } of outgoing) {
      if (local || request.publish) comparison.beginning.sent.set(key, printOf(items.get(key)));
    }
    await comparison.readServer();
    return { ...report, version: app.version, files: comparison.filesFor(content) };
  });
}

function settle(comparison: Comparison, { force }: PushRequest): void {
  if (!force) return markOthersWork(comparison);
  for (const pair of comparison.pairs) if (pair.changed === "both") pair.changed = "local";
}

/** False if everything has its id already. */
async function takeIds(comparison: Comparison): Promise<boolean> {
  const { app, content, unnumbered } = comparison;
  if (unnumbered.rules.length + unnumbered.nodes.length === 0) return false;
  refuseIfControlled(unnumbered.rules.length > 0 ? "rules" : "nodes");
  const take = async (
    kind: "rule" | "node",
    all: { id: number }[],
    standIns: number[],
  ): Promise<Map<number, number>> => {
    // The folder may have ids above any that this server has given, as when it began on another.
    const isStandIn = new Set(standIns);
    const highest = all.reduce(
      (most, { id }) => (isStandIn.has(id) ? most : Math.max(most, id)),
      0,
    );
    const first = await newIds(app, kind, standIns.length, highest);
    return new Map(standIns.map((id, at) => [id, first + at]));
  };
  await comparison.number({
    rules: await take("rule", content.rules, unnumbered.rules),
    nodes: await take("node", content.nodes, unnumbered.nodes),
  });
  return true;
}

function noteRemovals(outgoing: readonly Pair[], { notes }: Report): void {
  for (const pair of outgoing) {
    if (!pair.local && (pair.server?.kind === "rule" || pair.server?.kind === "workflow"))
      notes.push(
        `A removal has no draft, so ${titleOf(pair)} stays until you push with --publish.`,
      );
  }
}

/** The fact list has no drafts and no versions. */
async function pushFacts({ app }: Comparison, outgoing: readonly Pair[]): Promise<void> {
  const put = contentOf(outgoing.flatMap(({ local }) => local ?? []));
  const gone = contentOf(outgoing.flatMap(({ local, server }) => (local ? [] : (server ?? []))));
  const change = {
    facts: put.facts,
    samples: put.samples,
    removeFacts: gone.facts.map(({ path }) => path),
    removeSamples: gone.samples.map(({ name }) => name),
    timeZone: put.timeZone ?? (gone.timeZone && DEFAULT_ZONE),
  };
  if (Object.values(change).some((part) => part?.length)) await changeFactList(app.id, change);
}
