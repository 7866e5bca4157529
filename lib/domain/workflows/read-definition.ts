import { isObject, sameJson } from "@engine/json";
import type { Definition } from "./definition";
import { error, warning, type Path, type WorkflowProblem } from "./problem";
import * as schema from "./schema";
import { admitsEveryone } from "./spellings";

export interface Reading {
  /** Absent when the JSON does not have the shape of a definition. */
  definition?: Definition;
  problems: WorkflowProblem[];
}

/** Reads a definition in any of WES's spellings. `checkDefinition` also checks what it means. */
export function readDefinition(source: unknown): Reading {
  const parsed = schema.definition.safeParse(source);
  const misshapen = (parsed.error?.issues ?? []).map(({ path, message }) =>
    error("bad_shape", path as Path, `${message}.`),
  );
  return { definition: parsed.data, problems: [...misshapen, ...checkKeys(source)] };
}

/** The objects in one of an object's lists, each with its path. */
export function partsOf(
  parent: unknown,
  key: string,
  path: Path = [],
): [Record<string, unknown>, Path][] {
  const list: unknown = isObject(parent) ? parent[key] : undefined;
  if (!Array.isArray(list)) return [];
  return list.flatMap((part: unknown, index): [Record<string, unknown>, Path][] =>
    isObject(part) ? [[part, [...path, key, index]]] : [],
  );
}

/** A misspelt `access_role` would leave a door open, so no key is passed over in silence. */
function checkKeys(source: unknown): WorkflowProblem[] {
  if (!isObject(source)) return [];
  return [
    ...unknownKeys(source, [], schema.top, "$schema"),
    ...partsOf(source, "fields").flatMap(([field, path]) => [
      ...unknownKeys(field, path, schema.field),
      ...partsOf(field, "columns", path).flatMap(([column, at]) =>
        unknownKeys(column, at, schema.column),
      ),
    ]),
    ...partsOf(source, "states").flatMap(([state, path]) => [
      ...unknownKeys(state, path, schema.state, "access_roles"),
      ...twoRoleLists(state, path),
      ...unknownKeys(state.task, [...path, "task"], schema.task),
      ...unknownKeys(state.children, [...path, "children"], schema.children),
      ...partsOf(state.children, "start", [...path, "children"]).flatMap(([start, at]) =>
        unknownKeys(start, at, schema.childStart),
      ),
      ...partsOf(state, "actions", path).flatMap(([action, at]) => [
        ...unknownKeys(action, at, schema.action, "access_roles"),
        ...twoRoleLists(action, at),
      ]),
      ...partsOf(state, "events", path).flatMap(([event, at]) =>
        unknownKeys(event, at, schema.event),
      ),
      ...partsOf(state, "jobs", path).flatMap(([job, at]) =>
        unknownKeys(job, at, schema.timer, "times", "_id"),
      ),
    ]),
  ];
}

function unknownKeys(
  part: unknown,
  path: Path,
  { shape }: { shape: object },
  ...others: string[]
): WorkflowProblem[] {
  if (!isObject(part)) return [];
  return Object.keys(part)
    .filter((key) => part[key] != null && !Object.hasOwn(shape, key) && !others.includes(key))
    .map((key) =>
      warning(
        "unknown_key",
        [...path, key],
        `"${key}" has no effect. Correct its spelling, or remove it.`,
      ),
    );
}

function twoRoleLists(
  { access_role, access_roles }: Record<string, unknown>,
  path: Path,
): WorkflowProblem[] {
  if (
    admitsEveryone(access_role) ||
    admitsEveryone(access_roles) ||
    sameJson(access_role, access_roles)
  )
    return [];
  return [
    error(
      "two_role_lists",
      [...path, "access_roles"],
      "access_role and access_roles differ. Keep one of them.",
    ),
  ];
}
