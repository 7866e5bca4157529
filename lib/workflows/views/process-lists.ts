import type { Caller } from "@/lib/access/accounts/caller";
import { listApps } from "@/lib/access/apps/apps";
import { mayFollow, type Actor } from "@/lib/domain/workflows/access";
import { idText } from "@/lib/platform/http/input";
import { wholeNumber } from "@/lib/platform/settings";
import { z } from "zod";
import { actorOf } from "../actors";
import { involving } from "../people/task-index";
import { findProcesses, type ProcessFilter } from "../processes/find-processes";
import { findWaiting } from "../processes/find-waiting";
import { processSummary, type ProcessSummary } from "./process-summary";

export const pageQuery = z.object({
  page: wholeNumber(1, 1e9).default(1),
  size: wholeNumber(1, 200).default(25),
});

export const processQuery = z.object({
  workflow: z.string().optional(),
  state: z.string().optional(),
  status: z.enum(["open", "finished"]).optional(),
  owner: z.union([z.literal("me"), idText]).optional(),
  search: z.string().max(200).optional(),
  /** When it was started, in epoch milliseconds, both inclusive. */
  from: idText.optional(),
  to: idText.optional(),
});

export interface ProcessPage {
  processes: ProcessSummary[];
  total: number;
}

type Page = z.infer<typeof pageQuery>;
export type ProcessQuery = z.infer<typeof processQuery>;

export function filterOf(
  actor: Actor,
  app: number,
  { workflow, state, status, owner, search, from, to }: ProcessQuery,
): ProcessFilter {
  return {
    apps: [app],
    visible: mayFollow,
    also: involving(actor.id),
    workflows: workflow ? [workflow] : [],
    state,
    finished: status && status === "finished",
    owner: owner === "me" ? actor.id : owner,
    search,
    createdFrom: from,
    createdTo: to,
  };
}

/** Newest first. */
export async function listProcesses(
  actor: Actor,
  app: number,
  query: ProcessQuery & Page,
): Promise<ProcessPage> {
  const { processes, total } = await findProcesses(actor, filterOf(actor, app, query), {
    ...query,
    order: "desc",
  });
  return { processes: processes.map(processSummary), total };
}

/** What waits for the caller in all their apps, oldest first. */
export async function listInbox(caller: Caller, page: Page): Promise<ProcessPage> {
  const apps = (await listApps(caller)).map(({ id }) => id);
  const { processes, total } = await findWaiting(actorOf(caller), apps, page);
  return { processes: processes.map(processSummary), total };
}
