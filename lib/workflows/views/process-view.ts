import { mayDelete, mayFollow, permittedActions, type Actor } from "@/lib/domain/workflows/access";
import type { Definition, Layout } from "@/lib/domain/workflows/definition";
import type { FieldValues } from "@/lib/domain/workflows/field-values";
import { withoutHooks } from "@/lib/domain/workflows/secrets";
import { database } from "@/lib/platform/db/database";
import { standingOf } from "../actors";
import { historyOf, type HistoryEntry } from "../processes/history";
import { getProcess, type StoredProcess } from "../processes/process-rows";
import { notAllowed } from "../refusals";
import { processSummary, type ProcessSummary } from "./process-summary";
import { taskView, type TaskView } from "./task-views";

const TIMELINE_LENGTH = 500;

/** A step that was taken; or an action that runs or failed; or an event in any status. */
export type TimelineItem =
  { type: "step"; at: number; step: HistoryEntry } | { type: "task"; at: number; task: TaskView };

export interface ProcessView extends ProcessSummary {
  /** Send it with an action, which is then refused if the process has changed. */
  revision: number;
  /** Its own version, without hooks' addresses and headers. */
  definition: Definition;
  layout: Layout;
  fields: FieldValues;
  /** The current state's actions that the caller may take once none is running. */
  actions: string[];
  /** `index` is the timer's place among the current state's jobs. */
  timers: { index: number; dueAt: number }[];
  canDelete: boolean;
  /** Oldest first. */
  timeline: TimelineItem[];
  /** Earlier items were left out. */
  timelineIsCut: boolean;
}

/** A process that this person may see, with its fields and files. */
export async function followedProcess(
  actor: Actor,
  app: number,
  id: string,
): Promise<StoredProcess> {
  const stored = await getProcess(app, id);
  if (!mayFollow(stored.version.definition, stored.state, standingOf(actor, stored.process)))
    throw notAllowed("read");
  return stored;
}

export async function readProcess(actor: Actor, app: number, id: string): Promise<ProcessView> {
  const stored = await followedProcess(actor, app, id);
  const { version, state, process, row } = stored;
  const who = standingOf(actor, process);
  const timeline = await timelineOf(actor, stored);
  return {
    ...processSummary(stored),
    revision: row.revision,
    definition: withoutHooks(version.definition),
    layout: version.layout,
    fields: process.fields,
    actions: permittedActions(version.definition, state, who).map(({ name }) => name),
    timers: process.timers.map(({ index, dueAt }) => ({ index, dueAt })),
    canDelete: mayDelete(who),
    timeline: timeline.slice(-TIMELINE_LENGTH),
    timelineIsCut: timeline.length > TIMELINE_LENGTH,
  };
}

async function timelineOf(actor: Actor, { row }: StoredProcess): Promise<TimelineItem[]> {
  const steps = await historyOf(row.id, TIMELINE_LENGTH + 1);
  const tasks = await database()
    .selectFrom("process_tasks")
    .selectAll()
    .where("process", "=", row.ref)
    .where((on) => on.or([on("kind", "=", "event"), on("status", "!=", "done")]))
    .orderBy("id", "desc")
    .limit(TIMELINE_LENGTH + 1)
    .execute();
  const views = await Promise.all(tasks.reverse().map((task) => taskView(actor, task, row.visit)));
  const items: TimelineItem[] = [
    ...steps.map((step) => ({ type: "step" as const, at: step.at, step })),
    ...views.map((task) => ({ type: "task" as const, at: task.createdAt, task })),
  ];
  return items.sort((a, b) => a.at - b.at);
}
