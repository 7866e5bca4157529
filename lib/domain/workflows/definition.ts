import type { Json, JsonObject } from "@engine/json";

// A definition in WES's format, with one spelling for each thing. As JSON it deploys as it is.

export const COLUMN_TYPES = ["string", "number", "money", "boolean", "date", "person"] as const;
export const FIELD_TYPES = [...COLUMN_TYPES, "datetime", "file", "files", "list"] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

export const ACTION_TYPES = ["local", "hook_url", "redis", "rule", "http"] as const;
export type ActionType = (typeof ACTION_TYPES)[number];

export const EVENT_NAMES = ["onInit", "onLeave", "onJob"] as const;
export type EventName = (typeof EVENT_NAMES)[number];

export const HOOK_METHODS = ["get", "post", "put", "patch", "delete"] as const;
export const DELAY_UNITS = ["business_day", "day", "hour", "minute", "second"] as const;
export const TIME_PARTS = ["timestamp", ...DELAY_UNITS] as const;
export type Span = Partial<Record<(typeof DELAY_UNITS)[number], number>>;

/** `decide` settles the step at once, as sending a request back does. */
export const VOTES = ["approve", "reject", "decide"] as const;
export type Vote = (typeof VOTES)[number];

/** The two roles that nobody is given: everyone, and whoever the process belongs to. */
export const EVERYONE = "_all_";
export const OWNER = "_owner_";

/** Every admin has this role. Admins pass any list, so naming it only fills their inbox. */
export const ADMIN = "_admin_";

export const MAX_STATES = 500;

export interface Definition {
  workflow_name: string;
  version: number;
  start_state: string;
  end_state: string[];
  create_access_roles?: string[];
  read_access_roles?: string[];
  /** Only those involved see a process, and a list of roles that is absent admits nobody. */
  private?: boolean;
  /** The version of the app's rules that it asks; the newest, when absent. */
  rules_version?: number;
  auto_delete_after_end?: boolean;
  process_init_check?: InitCheck;
  meta?: Meta;
  fields: Field[];
  states: State[];
}

/** Anything that a client finds useful. Floe's pages read `title`, `help` and a few more. */
export type Meta = JsonObject;

export type InitCheck =
  | { type: "local"; local_check: "just_one_user_running_process" }
  | { type: "api"; api_url: string };

export interface Field {
  name: string;
  type: FieldType;
  meta?: Meta;
  validation: Validation[];
  choices?: string[];
  /** Of money, such as "EUR". */
  currency?: string;
  /** What each item of a list holds. */
  columns?: Field[];
  /** A column that an item may leave empty. */
  optional?: boolean;
  /** Works the value out, so nobody enters it. */
  formula?: string;
  shown_if?: string;
  required_if?: string;
}

export type Validation = { error?: string } & (
  | { type: "email" }
  | { type: "min" | "max" | "min_length" | "max_length" | "file_size"; value: number }
  | { type: "file_type"; value: string[] }
  | { type: "formula"; value: string }
  | { type: "accept_pattern" | "reject_pattern"; regex_value: Pattern }
  | { type: "api"; api_value: Hook }
);

export interface Pattern {
  pattern: string;
  flags: string[];
}

export interface State {
  name: string;
  meta?: Meta;
  access_role?: string[];
  actions: Action[];
  events: StateEvent[];
  jobs: Timer[];
  task?: TaskStep;
  children?: ChildStep;
}

/** A role is one task for any of its holders, or with `each` a task for every one of them. */
export type Assignee =
  | { kind: "role"; role?: string; each?: boolean }
  | { kind: "person"; email?: string }
  | { kind: "field"; field?: string }
  | { kind: "manager"; level: number }
  | { kind: "rule"; rule?: number };

/** A state in which people are given tasks, and vote with its actions. */
export interface TaskStep {
  to: Assignee[];
  /** How many must approve. `turns` is all of them, one after another. */
  needs: "all" | "turns" | number;
  /** A rejection `ends` the step, or only `counts` until approval is out of reach. */
  rejection: "ends" | "counts";
  requester_votes?: boolean;
  exclude_earlier?: boolean;
  due?: Span;
  remind_every?: Span;
  /** Who takes over a task that is overdue. A manager is here its holder's. */
  escalate_to?: Assignee;
}

/** A state that starts other workflows, and takes its automatic action once they have ended. */
export interface ChildStep {
  start: ChildStart[];
  needs: "all" | number;
}

export interface ChildStart {
  workflow?: string;
  /** A list: one process starts for each item, which formulas know as `item`. */
  each?: string;
  /** A formula for each of the new process's fields. */
  fields: Record<string, string>;
  /** Its first action, which is taken for the requester. */
  action?: string;
}

/** An arrow that is followed when its formula holds. */
export interface Route {
  when: string;
  next_state: string;
}

export interface Hook {
  url?: string;
  base_url?: string;
  method?: (typeof HOOK_METHODS)[number];
  headers?: Record<string, string>;
}

/** Where an action or an event is sent. An alias supplies the type when it is absent. */
export interface Target extends Hook {
  type?: ActionType;
  alias_name?: string;
  channel?: string;
  response_channel?: string;
  redis_instance?: string;
  /** Every reply names its request, so requests need not take turns on the reply channel. */
  reply_ids?: boolean;
}

export interface Action extends Target {
  name: string;
  meta?: Meta;
  access_role?: string[];
  required_fields: string[];
  optional_fields: string[];
  /** `"*"` stands for every field. */
  send_fields: string[];
  message_required?: boolean;
  set_fields?: JsonObject;
  /** Where a local action goes, and a rule action whose rule names no state. */
  next_state?: string;
  /** The only states that a hook, a Redis reply or a rule may choose; any, when absent. */
  next_states?: string[];
  /** The id of a published rule in the same app. */
  rule?: number;
  /** Tried in order before `next_state`. */
  routes?: Route[];
  /** Whoever holds one of the state's tasks takes it, whatever `access_role` says. */
  vote?: Vote;
  /** Floe takes it, and nobody else. */
  automatic?: boolean;
  /** For `http`: a formula for each member of the request, and the answer's member for each field. */
  request?: Record<string, string>;
  response?: Record<string, string>;
  /** Where the process goes when the call or the rule fails for good. */
  failure_state?: string;
}

export interface StateEvent extends Target {
  name: EventName;
}

/** What WES calls a job. Each part of `time` is a number or a calculation. */
export interface Timer {
  time: Partial<Record<(typeof TIME_PARTS)[number], Json>>;
  /** How often a delay runs; without limit when 0 or absent. */
  repeat?: number;
  set_fields?: JsonObject;
  state_name?: string;
  action_name?: string;
}

/** Where the diagram draws each state, by name. */
export type Layout = Record<string, { x: number; y: number }>;

/** The end that every workflow has without drawing it. */
export const CANCELLED: State = {
  name: "_cancelled_",
  meta: { title: "Cancelled" },
  access_role: [OWNER],
  actions: [],
  events: [],
  jobs: [],
};

export function stateNamed(definition: Definition, name: string): State | undefined {
  const drawn = definition.states.find((state) => state.name === name);
  return drawn ?? (name === CANCELLED.name ? CANCELLED : undefined);
}

export function getState(definition: Definition, name: string): State {
  const state = stateNamed(definition, name);
  if (!state) throw new RangeError(`The workflow has no state "${name}".`);
  return state;
}

export function fieldNamed({ fields }: Definition, name: string | undefined): Field | undefined {
  return fields.find((field) => field.name === name);
}

export function automaticAction({ actions }: State): Action | undefined {
  return actions.find(({ automatic }) => automatic);
}

export function isEndState(definition: Definition, name: string): boolean {
  return name === CANCELLED.name || definition.end_state.includes(name);
}

/** What to call a state, an action or a field in front of people. */
export function titleOf({ name, meta }: { name: string; meta?: Meta }): string {
  if (typeof meta?.title === "string" && meta.title.trim()) return meta.title;
  const words = name.replaceAll("_", " ").trim() || name;
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function workflowTitle({ workflow_name, meta }: Definition): string {
  return titleOf({ name: workflow_name, meta });
}
