import { CANCELLED, type State } from "@/lib/domain/workflows/definition";
import { sql, type Expression, type SqlBool } from "kysely";
import { versionById, versionsIn, type Version } from "./versions";

/**
 * One state of one version. Who may read a process, whom it waits for and whether it has ended
 * depend on nothing else but its owner, so a list is a test of one indexed number.
 */
export interface Stage {
  id: number;
  version: Version;
  state: State;
}

/** Part of the stored format, and above the most states that a workflow may have. */
const PER_VERSION = 1000;
const CANCELLED_INDEX = PER_VERSION - 1;

export function stagesOf(version: Version): Stage[] {
  const first = version.id * PER_VERSION;
  const drawn = version.definition.states.map((state, index) => ({
    id: first + index,
    version,
    state,
  }));
  return [...drawn, { id: first + CANCELLED_INDEX, version, state: CANCELLED }];
}

export function stageNamed(version: Version, name: string): Stage {
  const stage = stagesOf(version).find(({ state }) => state.name === name);
  if (!stage) throw new RangeError(`The workflow has no state "${name}".`);
  return stage;
}

export async function stageById(id: number): Promise<Stage> {
  const version = await versionById(Math.floor(id / PER_VERSION));
  const index = id % PER_VERSION;
  const state = index === CANCELLED_INDEX ? CANCELLED : version.definition.states[index];
  if (!state) throw new RangeError(`There is no stage ${id}.`);
  return { id, version, state };
}

export async function stagesIn(apps: number[], name?: string): Promise<Stage[]> {
  return (await versionsIn(apps, name)).flatMap(stagesOf);
}

/** The ids are written out, since there can be more of them than a query has parameters. */
export function isInStages(stages: Stage[], column = "stage"): Expression<SqlBool> {
  if (stages.length === 0) return sql`1 = 0`;
  return sql`${sql.raw(column)} in (${sql.raw(stages.map(({ id }) => id).join(","))})`;
}
