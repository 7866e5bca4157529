import type { State } from "@/lib/domain/workflows/definition";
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

export function stagesOf(version: Version): Stage[] {
  return version.definition.states.map((state, index) => ({
    id: version.id * PER_VERSION + index,
    version,
    state,
  }));
}

export function stageNamed(version: Version, name: string): Stage {
  const stage = stagesOf(version).find(({ state }) => state.name === name);
  if (!stage) throw new RangeError(`The workflow has no state "${name}".`);
  return stage;
}

export async function stageById(id: number): Promise<Stage> {
  const version = await versionById(Math.floor(id / PER_VERSION));
  const state = version.definition.states[id % PER_VERSION];
  if (!state) throw new RangeError(`There is no stage ${id}.`);
  return { id, version, state };
}

export async function stagesIn(apps: number[], name?: string): Promise<Stage[]> {
  return (await versionsIn(apps, name)).flatMap(stagesOf);
}

/** The ids are written out, since there can be more of them than a query has parameters. */
export function isInStages(stages: Stage[]): Expression<SqlBool> {
  if (stages.length === 0) return sql`1 = 0`;
  return sql`stage in (${sql.raw(stages.map(({ id }) => id).join(","))})`;
}
