import type { Definition, Layout, State } from "@/lib/domain/workflows/definition";
import { isPlain, withoutLaterKeys } from "@/lib/domain/workflows/first-format";
import type { User } from "@/lib/domain/workflows/world";
import { readDefinition } from "@/lib/domain/workflows/read-definition";
import { MAX_VERSION } from "@/lib/domain/workflows/schema";
import { database } from "@/lib/platform/db/database";
import { perProcess } from "@/lib/platform/process-state";
import type { JsonObject } from "@engine/json";
import { LRUCache } from "lru-cache";
import { noWorkflow, versionRetired } from "../refusals";

/** A deployed version of a workflow. It holds secrets, so it is never an answer as it is. */
export interface Version {
  id: number;
  ref: string;
  app: number;
  definition: Definition;
  /** The definition in the spelling that it was sent in. */
  source: JsonObject;
  layout: Layout;
  /** It uses nothing that the first release lacked. */
  isPlain: boolean;
  deployedAt: number;
  deployedBy: User;
}

/** A version never changes, so what is read once stays true. */
const known = perProcess(
  "workflow-versions",
  () => new LRUCache<number, Version>({ maxSize: 50_000_000 }),
);

export async function versionById(id: number): Promise<Version> {
  const cached = known().get(id);
  if (cached) return cached;
  const row = await database()
    .selectFrom("workflow_versions")
    .selectAll()
    .where("id", "=", id)
    .executeTakeFirstOrThrow();
  const source = JSON.parse(row.source) as JsonObject;
  const { definition } = readDefinition(row.format === null ? withoutLaterKeys(source) : source);
  if (!definition)
    throw new Error(`Version ${row.version} of the workflow "${row.name}" is damaged.`);
  const version = {
    id,
    ref: row.ref,
    app: row.app,
    definition,
    source,
    layout: JSON.parse(row.layout) as Layout,
    isPlain: isPlain(definition),
    deployedAt: row.deployed_at,
    deployedBy: { id: row.deployed_by, name: row.deployed_by_name },
  };
  known().set(id, version, { size: row.source.length });
  return version;
}

/** Oldest deploy first. */
export async function versionsIn(apps: number[], name?: string): Promise<Version[]> {
  if (apps.length === 0) return [];
  const rows = await database()
    .selectFrom("workflow_versions")
    .select("id")
    .where("app", "in", apps)
    .$if(name !== undefined, (query) => query.where("name", "=", name ?? ""))
    .orderBy("id")
    .execute();
  const versions: Version[] = [];
  for (const { id } of rows) versions.push(await versionById(id));
  return versions;
}

export function highestFirst(versions: Version[]): Version[] {
  return versions.toSorted((a, b) => b.definition.version - a.definition.version);
}

/** The highest version, unless one is named. */
export async function getVersion(app: number, name: string, version?: number): Promise<Version> {
  if (version !== undefined && !(version >= 1 && version <= MAX_VERSION))
    throw noWorkflow(name, version);
  const row = await database()
    .selectFrom("workflow_versions")
    .select("id")
    .where("app", "=", app)
    .where("name", "=", name)
    .$if(version !== undefined, (query) => query.where("version", "=", version ?? 0))
    .orderBy("version", "desc")
    .limit(1)
    .executeTakeFirst();
  if (!row) throw noWorkflow(name, version);
  return versionById(row.id);
}

/** The ids of an app's retired versions. Retiring can be undone, so no version remembers it. */
export async function retiredIn(app: number): Promise<Set<number>> {
  const rows = await database()
    .selectFrom("workflow_versions")
    .select("id")
    .where("app", "=", app)
    .where("retired_at", "is not", null)
    .execute();
  return new Set(rows.map(({ id }) => id));
}

/** The version named, or else the highest that is not retired. */
export async function versionToStart(app: number, name: string, number?: number): Promise<Version> {
  const named = await getVersion(app, name, number);
  const retired = await retiredIn(app);
  if (!retired.has(named.id)) return named;
  const usable = highestFirst(await versionsIn([app], name)).find(({ id }) => !retired.has(id));
  if (usable && number === undefined) return usable;
  throw versionRetired(name, named.definition.version, usable?.definition.version);
}

/** A state in the spelling that it was sent in. */
export function sourceOfState({ definition, source }: Version, state: State): JsonObject {
  const index = definition.states.findIndex(({ name }) => name === state.name);
  return (source.states as JsonObject[])[index] ?? {};
}
