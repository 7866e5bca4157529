import {
  mayDelete,
  mayDownload,
  permittedActions,
  type Actor,
} from "@/lib/domain/workflows/access";
import { isEndState, type Definition, type Layout } from "@/lib/domain/workflows/definition";
import type { FieldValues } from "@/lib/domain/workflows/field-values";
import { withoutHooks } from "@/lib/domain/workflows/secrets";
import { database } from "@/lib/platform/db/database";
import type { Child, PersonTask } from "@/lib/domain/workflows/process";
import { whyStranded } from "@/lib/domain/workflows/stranded";
import { taskHeldBy } from "@/lib/domain/workflows/tasks/holders";
import { TASK_ALARM } from "@/lib/domain/workflows/timers";
import { handOversOf } from "../people/hand-over";
import { followedProcess } from "../people/standing";
import { fileResponse } from "../processes/uploads";
import { worldOfApp } from "../world";
import { historyOf, type HistoryEntry } from "../processes/history";
import type { StoredProcess } from "../processes/process-rows";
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
  /** Changes whenever it enters a state. */
  visit: number;
  /** Its own version, without hooks' addresses and headers. */
  definition: Definition;
  layout: Layout;
  fields: FieldValues;
  /** The current state's actions that the caller may take once none is running. */
  actions: string[];
  /** `index` is the timer's place among the current state's jobs. */
  timers: { index: number; dueAt: number }[];
  /** The current step's tasks, each with what the caller may do with it short of voting. */
  tasks: (PersonTask & { may: ReturnType<typeof handOversOf> })[];
  /** The task that the caller's vote goes to, and for whom they stand in. */
  held?: { task: number; for?: string };
  children: Child[];
  parent?: string;
  /** Why it will get no further by itself. */
  stranded?: string;
  canDelete: boolean;
  /** Oldest first. */
  timeline: TimelineItem[];
  /** Earlier items were left out. */
  timelineIsCut: boolean;
}

export async function readProcess(actor: Actor, app: number, id: string): Promise<ProcessView> {
  const { stored, who, world } = await followedProcess(actor, app, id);
  const { version, state, process, row } = stored;
  const { definition } = version;
  const timeline = await timelineOf(actor, stored);
  const held = taskHeldBy(state.task, process, actor.id, world);
  const everyone =
    version.isPlain && row.running === null && !isEndState(definition, state.name)
      ? await worldOfApp(app)
      : world;
  return {
    ...processSummary(stored),
    revision: row.revision,
    visit: row.visit,
    definition: withoutHooks(definition),
    layout: version.layout,
    fields: process.fields,
    actions: permittedActions(definition, state, who).map(({ name }) => name),
    tasks: (process.tasks ?? []).map((task) => ({
      ...task,
      may: handOversOf(actor, stored, task, world),
    })),
    held: held && { task: held.task.id, for: held.for?.name },
    children: process.children ?? [],
    parent: process.parent?.id,
    stranded: row.running === null ? whyStranded(definition, process, everyone) : undefined,
    timers: process.timers
      .filter(({ index }) => index !== TASK_ALARM)
      .map(({ index, dueAt }) => ({ index, dueAt })),
    canDelete: mayDelete(definition, row.visit, who),
    timeline: timeline.slice(-TIMELINE_LENGTH),
    timelineIsCut: timeline.length > TIMELINE_LENGTH,
  };
}

export async function downloadFile(
  actor: Actor,
  app: number,
  id: string,
  file: string,
): Promise<Response> {
  const { stored, who } = await followedProcess(actor, app, id);
  const hasActed = async (): Promise<boolean> =>
    (await historyOf(stored.row.id)).some(
      ({ kind, user }) => kind === "action" && user.id === actor.id,
    );
  if (!mayDownload(stored.version.definition, stored.state, who) && !(await hasActed()))
    throw notAllowed("download");
  return fileResponse(stored, file);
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
