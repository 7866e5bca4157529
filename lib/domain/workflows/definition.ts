import type { Json, JsonObject } from "@engine/json";

// A definition in WES's format, with one spelling for each thing. As JSON it deploys as it is.

export const FIELD_TYPES = ["string", "number", "boolean", "file", "datetime"] as const;
export type FieldType = (typeof FIELD_TYPES)[number];

export const ACTION_TYPES = ["local", "hook_url", "redis", "rule"] as const;
export type ActionType = (typeof ACTION_TYPES)[number];

export const EVENT_NAMES = ["onInit", "onLeave", "onJob"] as const;
export type EventName = (typeof EVENT_NAMES)[number];

export const HOOK_METHODS = ["get", "post", "put", "patch", "delete"] as const;
export const TIME_PARTS = ["timestamp", "day", "hour", "minute", "second"] as const;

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
}

export type Validation = { error?: string } & (
  | { type: "email" }
  | { type: "min" | "max" | "min_length" | "max_length" | "file_size"; value: number }
  | { type: "file_type"; value: string[] }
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

export function stateNamed(definition: Definition, name: string): State | undefined {
  return definition.states.find((state) => state.name === name);
}

export function isEndState(definition: Definition, name: string): boolean {
  return definition.end_state.includes(name);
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
