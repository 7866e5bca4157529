import { isObject, type Json, type JsonObject } from "../json";
import type {
  GroupNode,
  LeafKind,
  LeafNode,
  Relation,
  Rule,
  RuleNode,
  State,
  TimeWindow,
} from "../tree/model";
import { FOR_EACH, LEAF_KINDS, RELATIONS } from "../tree/model";
import { exactNumbersIn, withExactNumbers } from "./exact-numbers";
import { RECURRING, unwrapRecurring, wrapRecurring } from "./recurring";

/** A record that cannot be understood. The message names it and the member at fault. */
export class RecordError extends Error {
  override name = "RecordError";
}

const FIRST_LEAF_TYPE = 5;
const FIRST_PARALLEL_TYPE = 8;
const ERROR_STATES: readonly State[] = ["FALSE", "TRUE", "NONE", "SHUT_DOWN"];

/** Ice has no switch on a node, so one that is off is stored with a window long past. */
const CLOSED_WINDOW: TimeWindow = { end: 1 };

/** Members that the store stamps on a record; they are no part of the rule or node itself. */
const STAMPS = ["app", "status", "createAt", "updateAt", "iceId", "confId"];
const SHARED = [...STAMPS, "id", "name", "timeType", "start", "end", "floe"];
const RULE_MEMBERS = new Set([...SHARED, "scenes", "debug", "path"]);
const NODE_MEMBERS = new Set([
  ...SHARED,
  ...["type", "sonIds", "forwardId", "inverse", "errorState", "confName", "confField"],
]);

/** Ice keeps some deleted records on disk, marked by their status. */
export function isDeletedRecord(record: unknown): boolean {
  return isObject(record) && record.status === -1;
}

export function readRule(input: unknown): Rule {
  const { record, id, label } = open(input, "Rule");
  const own = isObject(record.floe) ? record.floe : {};
  return withoutAbsent({
    id,
    name: text(record.name) ?? "",
    root: whole(record.confId, `${label} has no root node: "confId"`),
    scenes: [...new Set(list(record.scenes, `${label}: "scenes"`))],
    folder: (text(record.path) ?? "").split("/").filter(Boolean).join("/"),
    enabled: record.status == null || record.status === 1,
    type: text(own.type),
    window: readWindow(record, label),
    debug: typeof record.debug === "number" ? record.debug : 0,
    extra: extraOf(record, RULE_MEMBERS),
  });
}

export function writeRule(rule: Rule): JsonObject {
  return record({
    ...rule.extra,
    id: rule.id,
    name: rule.name,
    scenes: rule.scenes.join(","),
    status: rule.enabled ? 1 : 0,
    confId: rule.root,
    ...writeWindow(rule.window),
    debug: rule.debug,
    path: rule.folder,
    floe: rule.type ? { type: rule.type } : undefined,
  });
}

export function readNode(input: unknown): RuleNode {
  const { record, id, label } = open(input, "Node");
  const own = isObject(record.floe) ? record.floe : {};
  const recurring = unwrapRecurring(record);
  const node = readBody(recurring?.record ?? record, id, label);
  // Members are added one by one, as spreads would take a quarter of the time of a large load.
  const name = text(record.name);
  const window = readWindow(own.off === true ? own : record, label);
  const onError = typeof record.errorState === "number" && ERROR_STATES[record.errorState];
  const extra = extraOf(record, NODE_MEMBERS);
  if (name) node.name = name;
  if (record.forwardId) node.guard = whole(record.forwardId, `${label}: "forwardId"`);
  if (record.inverse === true) node.inverse = true;
  if (window) node.window = window;
  if (recurring) node.window = { ...window, repeat: recurring.repeat };
  if (onError) node.onError = onError;
  if (own.off === true) node.off = true;
  if (isObject(own.notes)) node.notes = own.notes as JsonObject;
  if (extra) node.extra = extra;
  return node;
}

function readBody(record: Record<string, unknown>, id: number, label: string): RuleNode {
  const type = whole(record.type ?? 0, `${label}: "type"`);
  const kind: LeafKind | undefined = LEAF_KINDS[type - FIRST_LEAF_TYPE];
  if (kind && record.confName === FOR_EACH) return readForEach(record, id, label);
  if (kind) {
    const leaf = text(record.confName) ?? "";
    return Object.assign({ id, type: "leaf" as const, kind, leaf }, readFields(record.confField));
  }
  const parallel = type >= FIRST_PARALLEL_TYPE;
  const relation: Relation | undefined = RELATIONS[parallel ? type - FIRST_PARALLEL_TYPE : type];
  if (!relation) throw new RecordError(`${label} has type ${type}. Use a type from 0 to 12.`);
  const group: RuleNode = { id, type: "group", relation, children: readChildren(record, label) };
  return parallel ? { ...group, parallel } : group;
}

function readChildren(record: Record<string, unknown>, label: string): number[] {
  return list(record.sonIds, `${label}: "sonIds"`)
    .filter((child) => child.trim() !== "")
    .map((child) => whole(child, `${label}: each id in "sonIds"`));
}

function readForEach(record: Record<string, unknown>, id: number, label: string): GroupNode {
  const { fields } = readFields(record.confField);
  const relation = RELATIONS.find((each) => each === fields.relation);
  if (!relation) {
    throw new RecordError(`${label}: its field "relation" must be one of ${RELATIONS.join(", ")}.`);
  }
  const each = { list: text(fields.list) ?? "", item: text(fields.item) ?? "" };
  return { id, type: "group", relation, each, children: readChildren(record, label) };
}

/** A For each is stored as a leaf: whoever does not know its class cannot take it for a group. */
function storedForm(node: RuleNode): RuleNode {
  if (node.type === "leaf" || !node.each) return node;
  const fields = { list: node.each.list, item: node.each.item, relation: node.relation };
  return { id: node.id, type: "leaf", kind: "result", leaf: FOR_EACH, fields };
}

/** The class and kind that Ice's clients see in a node; undefined for what they take for a group. */
export function storedLeaf(node: RuleNode | undefined): LeafNode | undefined {
  if (node?.window?.repeat)
    return { id: node.id, type: "leaf", kind: "flow", leaf: RECURRING, fields: {} };
  const stored = node && storedForm(node);
  return stored?.type === "leaf" ? stored : undefined;
}

export function writeNode(node: RuleNode): JsonObject {
  const own = record({
    ...(node.off && { off: true, ...writeWindow(node.window) }),
    notes: node.notes,
  });
  const body = storedForm(node);
  const isGroup = body.type === "group";
  // The members are in the order that Ice writes them.
  const written = record({
    ...node.extra,
    id: node.id,
    name: node.name,
    sonIds: node.type === "group" ? node.children.join(",") : undefined,
    type: isGroup
      ? RELATIONS.indexOf(body.relation) + (body.parallel ? FIRST_PARALLEL_TYPE : 0)
      : LEAF_KINDS.indexOf(body.kind) + FIRST_LEAF_TYPE,
    status: 1,
    inverse: node.inverse ?? false,
    confName: isGroup ? undefined : body.leaf,
    confField: isGroup ? undefined : writeFields(body),
    forwardId: node.guard,
    ...writeWindow(node.off ? CLOSED_WINDOW : node.window),
    errorState: node.onError && ERROR_STATES.indexOf(node.onError),
    floe: Object.keys(own).length > 0 ? own : undefined,
  });
  return node.window?.repeat ? wrapRecurring(written, node.window.repeat) : written;
}

function open(
  input: unknown,
  what: string,
): { record: Record<string, unknown>; id: number; label: string } {
  if (!isObject(input)) throw new RecordError(`A ${what.toLowerCase()} must be a JSON object.`);
  const id = whole(input.id, `A ${what.toLowerCase()}'s "id"`);
  return { record: input, id, label: `${what} ${id}` };
}

/** All that a leaf's stored `confField` gives. */
export type LeafFields = Pick<LeafNode, "fields" | "unreadableFields" | "exactNumbers">;

export function readFields(stored: unknown): LeafFields {
  if (stored == null || stored === "") return { fields: {} };
  const source = typeof stored === "string" ? stored : JSON.stringify(stored);
  try {
    const fields: unknown = JSON.parse(source);
    if (isObject(fields)) {
      const exactNumbers = exactNumbersIn(source);
      const read = { fields: fields as JsonObject };
      if (exactNumbers.length === 0) return read;
      // One such as 1e400 would be written back as null.
      if (exactNumbers.map(Number).every(Number.isFinite)) return { ...read, exactNumbers };
    }
  } catch {
    // Kept as text below, so that the node fails when it is reached and can be mended.
  }
  return { fields: {}, unreadableFields: source };
}

export function writeFields({ fields, unreadableFields, exactNumbers }: LeafFields): string {
  return unreadableFields ?? withExactNumbers(JSON.stringify(fields), exactNumbers);
}

function readWindow(record: Record<string, unknown>, label: string): TimeWindow | undefined {
  const bound = (name: "start" | "end"): number => {
    const value = Number(record[name] ?? 0);
    if (Number.isFinite(value)) return value;
    throw new RecordError(`${label}: "${name}" must be a time in epoch milliseconds.`);
  };
  if (record.timeType === 5) return { start: bound("start") };
  if (record.timeType === 6) return { end: bound("end") };
  if (record.timeType === 7) return { start: bound("start"), end: bound("end") };
  return undefined;
}

function writeWindow({ start, end }: TimeWindow = {}): Record<string, number | undefined> {
  if (start === undefined) return { timeType: end === undefined ? 1 : 6, end };
  return { timeType: end === undefined ? 5 : 7, start, end };
}

function whole(value: unknown, place: string): number {
  const number = typeof value === "string" && /^\s*\d+\s*$/.test(value) ? Number(value) : value;
  if (typeof number === "number" && Number.isSafeInteger(number) && number >= 0) return number;
  throw new RecordError(
    `${place} must be a whole number, but is ${JSON.stringify(value) ?? "absent"}.`,
  );
}

function text(value: unknown): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

function list(value: unknown, place: string): string[] {
  if (value == null) return [];
  if (typeof value === "string" || typeof value === "number" || Array.isArray(value)) {
    return String(value).split(",").filter(Boolean);
  }
  throw new RecordError(`${place} must be text with commas between its items.`);
}

function extraOf(record: Record<string, unknown>, known: Set<string>): JsonObject | undefined {
  const unknown = Object.keys(record).filter((key) => !known.has(key) && record[key] != null);
  if (unknown.length === 0) return undefined;
  return Object.fromEntries(unknown.map((key) => [key, record[key]])) as JsonObject;
}

function withoutAbsent<const T extends object>(value: T): T {
  return Object.fromEntries(
    Object.entries(value).filter(([, member]) => member !== undefined),
  ) as T;
}

/** Ice's clients need absent values left out: a null breaks the Python one. */
function record(members: Record<string, Json | undefined>): JsonObject {
  const present = Object.entries(members).filter(([, value]) => value != null && value !== "");
  return Object.fromEntries(present) as JsonObject;
}

/** A node as Ice keeps it among a rule's drafts. */
export function writeDraftNode(node: RuleNode, app: number, rule: number): JsonObject {
  return { ...writeNode(node), app, iceId: rule, confId: node.id };
}
