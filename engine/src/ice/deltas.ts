import { isObject, type JsonObject } from "../json";
import type { BookChange } from "../tree/model";
import { isDeletedRecord, readNode, readRule, RecordError, writeNode, writeRule } from "./records";

/** Reads the step from one version to the next. Half a step is no use, so any fault throws. */
export function readDelta(delta: unknown): BookChange {
  if (!isObject(delta)) throw new RecordError("A delta must be a JSON object.");
  const member = (name: string): unknown[] => {
    const value = delta[name] ?? [];
    if (Array.isArray(value)) return value;
    throw new RecordError(`"${name}" must be a list.`);
  };
  const kept = (name: string): unknown[] => member(name).filter((it) => !isDeletedRecord(it));
  const deleted = (name: string): unknown[] => member(name).filter(isDeletedRecord);
  const idOf = (it: unknown): number => Number(isObject(it) ? it.id : it);
  return {
    rules: kept("insertOrUpdateBases").map(readRule),
    nodes: kept("insertOrUpdateConfs").map(readNode),
    removedRules: [...member("deleteBaseIds"), ...deleted("insertOrUpdateBases")].map(idOf),
    removedNodes: [...member("deleteConfIds"), ...deleted("insertOrUpdateConfs")].map(idOf),
  };
}

/** `stamp` holds the members that the store adds to every record. */
export function writeDelta(change: BookChange, stamp: JsonObject = {}): JsonObject {
  const members = {
    insertOrUpdateConfs: change.nodes.map((node) => ({ ...writeNode(node), ...stamp })),
    deleteConfIds: change.removedNodes,
    insertOrUpdateBases: change.rules.map((rule) => ({ ...writeRule(rule), ...stamp })),
    deleteBaseIds: change.removedRules,
  };
  return Object.fromEntries(Object.entries(members).filter(([, list]) => list.length > 0));
}

/** Ice's clients run a rule whatever its status, so they are told that one switched off is gone. */
export function forIceClients(change: BookChange, rebuilds?: BookChange): BookChange {
  const off = change.rules.filter((rule) => !rule.enabled).map((rule) => rule.id);
  return {
    nodes: change.nodes.concat(rebuilds?.nodes ?? []),
    removedNodes: change.removedNodes.concat(rebuilds?.removedNodes ?? []),
    rules: change.rules.filter((rule) => rule.enabled).concat(rebuilds?.rules ?? []),
    removedRules: change.removedRules.concat(off, rebuilds?.removedRules ?? []),
  };
}
