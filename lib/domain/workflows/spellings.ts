import { isObject } from "@engine/json";

// WES's documents, its code and its Python client spell some things differently.

type Members = Record<string, unknown>;

const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0;
const OBJECTS = new Set(["set_fields", "headers", "meta"]);

/** The Python client writes null, or an empty list in place of an object, for what is not set. */
export function withoutUnset(input: unknown): unknown {
  if (!isObject(input)) return input;
  const isSet = ([key, value]: [string, unknown]): boolean =>
    value != null && !(OBJECTS.has(key) && isEmptyList(value));
  return Object.fromEntries(Object.entries(input).filter(isSet));
}

function respell(change: (members: Members) => Members): (input: unknown) => unknown {
  return (input) => {
    const members = withoutUnset(input);
    return isObject(members) ? withoutUnset(change(members)) : members;
  };
}

export function admitsEveryone(roles: unknown): boolean {
  return roles == null || isEmptyList(roles) || (Array.isArray(roles) && roles.includes("_all_"));
}

/** Of the two spellings, the one that restricts wins. */
function roles({ access_roles, ...members }: Members): Members {
  const useOther = access_roles !== undefined && admitsEveryone(members.access_role);
  return useOther ? { ...members, access_role: access_roles } : members;
}

function impliedType(members: Members): unknown {
  if (members.type !== undefined || members.alias_name) return members.type;
  if (members.rule !== undefined) return "rule";
  return members.url ? "hook_url" : members.channel ? "redis" : "local";
}

export const spellState = respell(roles);

export const spellAction = respell((members) => ({
  ...roles(members),
  type: impliedType(members),
}));

export const spellEvent = respell((members) => ({
  ...members,
  type: members.type ?? (members.alias_name ? undefined : members.channel ? "redis" : "hook_url"),
}));

export const spellTimer = respell(({ times, ...members }) => ({
  ...members,
  time: members.time ?? times,
}));

export const spellValidation = respell(({ builtin_check, builtin_params, ...members }) => {
  if (builtin_check === undefined) return members;
  const params = isObject(builtin_params) ? builtin_params : {};
  return { ...members, type: builtin_check, value: params.types ?? params.max ?? params.min };
});
