import {
  automaticAction,
  isEndState,
  titleOf,
  workflowTitle,
} from "@/lib/domain/workflows/definition";
import { awaitedIn, waitsForOwner, whyStranded } from "@/lib/domain/workflows/stranded";
import { FIRST_TOKEN_ID, type World } from "@/lib/domain/workflows/world";
import { database } from "@/lib/platform/db/database";
import { sql } from "kysely";
import { setImmediate as breathe } from "node:timers/promises";
import { countOf } from "../count";
import { isInStages, stagesIn, type Stage } from "../definitions/stages";
import { storedProcesses, type ProcessQuery } from "../processes/find-processes";
import { worldOfApp } from "../world";
import { processSummary, type ProcessSummary } from "./process-summary";

const PAST_MS = 90 * 24 * 60 * 60_000;
const SHOWN = 50;
const BATCH = 500;

/** One state of one workflow, over all its versions. Times are in milliseconds. */
export interface StepTimes {
  workflow: string;
  workflowTitle: string;
  state: string;
  stateTitle: string;
  waiting: number;
  waitedMs: number;
  oldestSince: number | null;
  /** Stays that ended in the last 90 days. */
  passed: number;
  tookMs: number;
}

export interface Overview {
  steps: StepTimes[];
  overdue: { processes: ProcessSummary[]; total: number };
  /** The oldest; `hasMore` if there are others. */
  stranded: { processes: (ProcessSummary & { why: string })[]; hasMore: boolean };
}

async function timesOf(stages: Stage[], now: number): Promise<StepTimes[]> {
  const since = sql`coalesce(entered_at, updated_at)`;
  const present = await database()
    .selectFrom("processes")
    .select([
      "stage",
      sql<number>`count(*)`.as("count"),
      sql<number>`sum(${now} - ${since})`.as("ms"),
      sql<number>`min(${since})`.as("oldest"),
    ])
    .where(isInStages(stages))
    .groupBy("stage")
    .execute();
  const past = await database()
    .selectFrom("process_stays")
    .select(["stage", sql<number>`count(*)`.as("count"), sql<number>`sum(ms)`.as("ms")])
    .where(isInStages(stages))
    .where("left_at", ">", now - PAST_MS)
    .groupBy("stage")
    .execute();
  const steps = new Map<string, StepTimes>();
  for (const {
    id,
    version: { definition },
    state,
  } of stages) {
    const [here, gone] = [
      present.find(({ stage }) => stage === id),
      past.find(({ stage }) => stage === id),
    ];
    const key = JSON.stringify([definition.workflow_name, state.name]);
    const sum = steps.get(key);
    const oldest = Math.min(sum?.oldestSince ?? Infinity, here?.oldest ?? Infinity);
    steps.set(key, {
      workflow: definition.workflow_name,
      workflowTitle: workflowTitle(definition),
      state: state.name,
      stateTitle: titleOf(state),
      waiting: (sum?.waiting ?? 0) + (here?.count ?? 0),
      waitedMs: (sum?.waitedMs ?? 0) + Number(here?.ms ?? 0),
      oldestSince: Number.isFinite(oldest) ? oldest : null,
      passed: (sum?.passed ?? 0) + (gone?.count ?? 0),
      tookMs: (sum?.tookMs ?? 0) + Number(gone?.ms ?? 0),
    });
  }
  return [...steps.values()].filter(({ waiting, passed }) => waiting + passed > 0);
}

/** Whether an open task has someone in the organisation who may do it, deputies aside. */
function isTakeable(
  { role, person, barred }: { role: string | null; person: number | null; barred: string },
  holders: Map<string | number | null, number[]>,
): boolean {
  return (holders.get(person ?? role) ?? []).some((id) => !barred.includes(`,${id},`));
}

/** The processes that may be stranded, found without reading those that plainly are not. */
async function suspectsOf(stages: Stage[], { people }: World): Promise<ProcessQuery> {
  const holders = new Map<string | number | null, number[]>();
  for (const { id, roles } of people)
    for (const key of [id, ...roles])
      holders.set(key, [...(holders.get(key) ?? []).slice(0, 200), id]);
  const withTasks = stages.filter(({ state }) => state.task);
  const tasks = await database()
    .selectFrom("open_tasks")
    .select(["process", "role", "person", "barred"])
    .where(isInStages(withTasks))
    .execute();
  const ids = tasks.filter((task) => !isTakeable(task, holders)).map(({ process }) => process);
  const unheeded = stages.filter(
    ({ version, state }) =>
      !state.task && awaitedIn(version.definition, state, people).length === 0,
  );

  const ownersOnly = unheeded.filter(({ version, state }) =>
    waitsForOwner(version.definition, state),
  );
  const always = [
    ...unheeded.filter((stage) => !ownersOnly.includes(stage)),
    ...stages.filter(({ state }) => automaticAction(state)),
  ];
  return database()
    .selectFrom("processes")
    .where("running", "is", null)
    .where((on) =>
      on.or([
        isInStages(always),
        on.and([
          isInStages(ownersOnly),
          on("owner", "<", FIRST_TOKEN_ID),
          on("owner", "not in", on.selectFrom("people").select("people.id")),
        ]),
        on.and([
          isInStages(withTasks),
          on("id", "not in", on.selectFrom("open_tasks").select("process")),
        ]),
        sql<boolean>`id in (${sql.raw([0, ...ids].join(","))})`,
      ]),
    );
}

async function strandedIn(stages: Stage[], world: World): Promise<Overview["stranded"]> {
  const suspects = await suspectsOf(stages, world);
  const found: Overview["stranded"]["processes"] = [];
  for (
    let after: number | undefined = 0;
    after !== undefined && found.length <= SHOWN;
    await breathe()
  ) {
    const rows = await suspects
      .selectAll()
      .where("id", ">", after)
      .orderBy("id")
      .limit(BATCH)
      .execute();
    const batch = await storedProcesses(rows);
    for (const stored of batch) {
      const why = whyStranded(stored.version.definition, stored.process, world);
      if (why) found.push({ ...processSummary(stored), why });
    }
    after = batch.length === BATCH ? batch.at(-1)?.row.id : undefined;
  }
  return { processes: found.slice(0, SHOWN), hasMore: found.length > SHOWN };
}

/** Where an app's processes wait, and which of them need an admin. */
export async function readOverview(app: number): Promise<Overview> {
  const world = await worldOfApp(app);
  const stages = (await stagesIn([app])).filter(
    ({ version, state }) => !isEndState(version.definition, state.name),
  );
  const late = database()
    .selectFrom("processes")
    .where(isInStages(stages, "stage + 0"))
    .where(
      "id",
      "in",
      database().selectFrom("open_tasks").select("process").where("due_at", "<=", world.now),
    );
  const overdue = await storedProcesses(
    await late.selectAll().orderBy("id").limit(SHOWN).execute(),
  );
  return {
    steps: await timesOf(stages, world.now),
    overdue: { processes: overdue.map(processSummary), total: await countOf(late) },
    stranded: await strandedIn(stages, world),
  };
}
