import { isObject, type Json, type JsonObject } from "@engine/json";
import { z } from "zod";
import {
  ACTION_TYPES,
  COLUMN_TYPES,
  DELAY_UNITS,
  EVENT_NAMES,
  FIELD_TYPES,
  HOOK_METHODS,
  MAX_STATES,
  VOTES,
  type Definition,
} from "./definition";
import {
  spellAction,
  spellEvent,
  spellState,
  spellTimer,
  spellValidation,
  withoutUnset,
} from "./spellings";

const text = z.string({ error: "Write text here" });

export const name = z
  .string({ error: "Give a name, as text" })
  .max(100, "Use at most 100 characters")
  .regex(/\S/, "Give a name")
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, "Use one line of plain text");

/** It is also a part of an address. */
export const workflowName = name.regex(
  /^(?!\.+$)[^/\\]*$/,
  "Use a name without slashes, and not only dots",
);

/** A part that is left empty counts as absent. */
const optional = <T>(schema: z.ZodType<T>): z.ZodType<T | undefined> =>
  z.preprocess((value) => (value === "" ? undefined : value), schema.optional()).optional();

export const flag = z.preprocess(
  (value) =>
    typeof value === "string"
      ? ({ true: true, false: false }[value.toLowerCase()] ?? value)
      : value,
  z.boolean({ error: "Write true or false" }),
);

const numeric = (value: unknown): unknown =>
  typeof value === "string" && value.trim() !== "" ? Number(value) : value;
const number = z.preprocess(numeric, z.number({ error: "Write a number" }));

function whole(
  min: number,
  max: number,
  error = `Write a whole number from ${min} to ${max}`,
): z.ZodType<number> {
  return z.preprocess(numeric, z.int({ error }).min(min, error).max(max, error));
}

const oneOf = <const T extends readonly string[]>(values: T) =>
  z.enum(values, {
    error: (issue) => `${JSON.stringify(issue.input)} is unknown. Use one of ${values.join(", ")}`,
  });

const list = <T>(item: z.ZodType<T>, max: number) =>
  z.array(item, { error: "Write a list" }).max(max, `Use at most ${max}`);
const oneOrMore = (value: unknown): unknown => (typeof value === "string" ? [value] : value);
const names = z.preprocess(oneOrMore, list(name, 1000));
const object = z.custom<JsonObject>(isObject, "Write an object");
const members = <T extends z.ZodRawShape>(shape: T) =>
  z.object(shape, { error: "Write an object" });

const headers = z.record(
  z.string().regex(/^[\w!#$%&'*+.^`|~-]+$/),
  z
    .union([z.string(), z.number().transform(String)], "Write text here")
    .refine((value) => /^[\t -~\xa0-\xff]*$/.test(value), "Use one line of Latin text"),
  { error: 'Write an object whose keys are header names, such as {"X-Key": "…"}' },
);

const hook = {
  url: optional(text),
  base_url: optional(text),
  method: optional(
    z.preprocess(
      (value) => (typeof value === "string" ? value.toLowerCase() : value),
      oneOf(HOOK_METHODS),
    ),
  ),
  headers: headers.optional(),
};

export const target = members({
  ...hook,
  type: oneOf(ACTION_TYPES).optional(),
  alias_name: optional(name),
  channel: optional(text),
  response_channel: optional(text),
  redis_instance: optional(name),
  reply_ids: flag.optional(),
});

const error = optional(text);
const formula = text.max(4000, "Use at most 4000 characters");
const textsByName = z.record(name, formula, { error: "Write an object with text for each name" });
const ruleId = whole(1, Number.MAX_SAFE_INTEGER, "Write the id of a rule");
const pattern = members({
  pattern: text.max(1000, "Use at most 1000 characters"),
  flags: z.preprocess(
    (value) => (typeof value === "string" ? [...value] : (value ?? [])),
    list(text, 10),
  ),
});

const validation = z.discriminatedUnion(
  "type",
  [
    members({ type: z.literal("email"), error }),
    members({
      type: z.enum(["min", "max", "min_length", "max_length", "file_size"]),
      value: number,
      error,
    }),
    members({ type: z.literal("file_type"), value: names, error }),
    members({ type: z.literal("formula"), value: formula, error }),
    members({ type: z.enum(["accept_pattern", "reject_pattern"]), regex_value: pattern, error }),
    members({
      type: z.literal("api"),
      api_value: z.preprocess(withoutUnset, members(hook)),
      error,
    }),
  ],
  {
    error:
      "Use one of email, min, max, min_length, max_length, accept_pattern, reject_pattern, file_type, file_size, formula, api",
  },
);

export const column = members({
  name,
  type: oneOf(COLUMN_TYPES).default("string"),
  meta: object.optional(),
  validation: list(z.preprocess(spellValidation, validation), 50).default([]),
  choices: list(name, 1000).optional(),
  currency: optional(text.regex(/^[A-Z]{3}$/, "Write a currency's code, such as EUR")),
  formula: optional(formula),
  optional: flag.optional(),
});

export const field = members({
  ...column.omit({ optional: true }).shape,
  type: oneOf(FIELD_TYPES).default("string"),
  columns: list(z.preprocess(withoutUnset, column), 30).optional(),
  shown_if: optional(formula),
  required_if: optional(formula),
});

export const action = members({
  name,
  ...target.shape,
  meta: object.optional(),
  access_role: names.optional(),
  required_fields: names.default([]),
  optional_fields: names.default([]),
  send_fields: names.default([]),
  message_required: optional(flag),
  set_fields: object.optional(),
  next_state: optional(name),
  next_states: names.optional(),
  rule: ruleId.optional(),
  routes: list(members({ when: formula, next_state: name }), 50).optional(),
  vote: oneOf(VOTES).optional(),
  automatic: flag.optional(),
  request: textsByName.optional(),
  response: textsByName.optional(),
  failure_state: optional(name),
});

export const event = members({
  name: oneOf(EVENT_NAMES),
  ...target.shape,
  type: oneOf(["hook_url", "redis"]).optional(),
});

const part = z.custom<Json>().optional();

export const timer = members({
  time: z.preprocess(
    withoutUnset,
    members({
      timestamp: part,
      business_day: part,
      day: part,
      hour: part,
      minute: part,
      second: part,
    }),
  ),
  repeat: whole(0, 1_000_000_000).optional(),
  set_fields: object.optional(),
  state_name: optional(name),
  action_name: optional(name),
});

const assignee = z.discriminatedUnion(
  "kind",
  [
    members({ kind: z.literal("role"), role: optional(name), each: flag.optional() }),
    members({ kind: z.literal("person"), email: optional(text.max(254).toLowerCase()) }),
    members({ kind: z.literal("field"), field: optional(name) }),
    members({ kind: z.literal("manager"), level: whole(1, 10).default(1) }),
    members({ kind: z.literal("rule"), rule: ruleId.optional() }),
  ],
  { error: "Use one of role, person, field, manager, rule" },
);

const span = z.partialRecord(z.enum(DELAY_UNITS), whole(0, 10_000), {
  error: `Write an object with any of ${DELAY_UNITS.join(", ")}`,
});

export const task = members({
  to: list(assignee, 100),
  needs: z
    .union([oneOf(["all", "turns"]), whole(1, 500)], "Write all, turns or a number")
    .default("all"),
  rejection: oneOf(["ends", "counts"]).default("ends"),
  requester_votes: flag.optional(),
  exclude_earlier: flag.optional(),
  due: span.optional(),
  remind_every: span.optional(),
  escalate_to: assignee.optional(),
});

export const childStart = members({
  workflow: optional(name),
  each: optional(name),
  fields: textsByName.default({}),
  action: optional(name),
});

export const children = members({
  start: list(childStart, 20),
  needs: z.union([z.literal("all"), whole(1, 200)], "Write all or a number").default("all"),
});

export const state = members({
  name,
  meta: object.optional(),
  access_role: names.optional(),
  actions: list(z.preprocess(spellAction, action), 100).default([]),
  events: list(z.preprocess(spellEvent, event), 50).default([]),
  jobs: list(z.preprocess(spellTimer, timer), 50).default([]),
  task: task.optional(),
  children: children.optional(),
});

const initCheck = z.discriminatedUnion(
  "type",
  [
    members({ type: z.literal("local"), local_check: oneOf(["just_one_user_running_process"]) }),
    members({ type: z.literal("api"), api_url: text }),
  ],
  { error: "Use local or api" },
);

export const MAX_VERSION = 1_000_000_000;

export const top = members({
  workflow_name: workflowName,
  version: whole(1, MAX_VERSION).default(1),
  start_state: z.string({ error: "Name the state in which a process starts" }),
  end_state: z.preprocess(
    oneOrMore,
    z.array(text, { error: "Name the state or states in which a process ends" }),
  ),
  create_access_roles: names.optional(),
  read_access_roles: names.optional(),
  private: flag.optional(),
  rules_version: whole(1, MAX_VERSION).optional(),
  auto_delete_after_end: flag.optional(),
  process_init_check: initCheck.optional(),
  meta: object.optional(),
  fields: list(z.preprocess(withoutUnset, field), 1000).default([]),
  states: list(z.preprocess(spellState, state), MAX_STATES),
});

export const definition: z.ZodType<Definition> = z.preprocess(withoutUnset, top);
