import type { Action, ActionType, Field, Hook, Target } from "./definition";
import { hookAddress, isHostAllowed } from "./hook-address";
import { error, warning, type Path, type WorkflowProblem } from "./problem";
import type { Member } from "./world";

export interface Startable {
  name: string;
  title: string;
  fields: Pick<Field, "name" | "meta">[];
  /** Each with the fields that it demands whatever the others hold. */
  firstActions: Pick<Action, "name" | "meta" | "required_fields" | "message_required">[];
  ends: string[];
}

/** What a server offers to definitions. It holds no secret, so the designer gets it too. */
export interface Surroundings {
  /** Each with the names of the keys that it sets. */
  aliases: { name: string; type: ActionType; keys: string[] }[];
  redisInstances: string[];
  allowedHosts: string[];
  /** The app's published rules. */
  rules: { id: number; name: string }[];
  /** The newest version of the app's rules. */
  rulesVersion?: number;
  /** Without them, no role or person is checked. */
  people?: Member[];
  /** The app's workflows that can be started. */
  workflows?: Startable[];
}

/** Stands for a secret in every definition that the server shows. */
export const HIDDEN = "********";

export function choices(names: string[]): string {
  const shown = names
    .slice(0, 12)
    .map((name) => `"${name}"`)
    .join(", ");
  return names.length > 12 ? `${shown}, …` : shown;
}

/** Checks the hook or the Redis channels of an action or an event, with its alias. */
export function checkTarget(
  target: Target,
  path: Path,
  around: Surroundings,
  needsReply: boolean,
): WorkflowProblem[] {
  const alias = around.aliases.find(({ name }) => name === target.alias_name);
  if (target.alias_name && !alias) {
    const names = around.aliases.map(({ name }) => name);
    const remedy =
      names.length > 0 ? `Use one of ${choices(names)}` : "Ask the operator to define it";
    return [
      error(
        "unknown_alias",
        [...path, "alias_name"],
        `There is no alias "${target.alias_name}". ${remedy}.`,
      ),
    ];
  }
  const type = target.type ?? alias?.type;
  const problems: WorkflowProblem[] = [];
  if (alias && alias.type !== type) {
    problems.push(
      warning(
        "alias_ignored",
        [...path, "alias_name"],
        `The alias "${alias.name}" is of type ${alias.type}, not ${type}, so it is ignored. Use the same type.`,
      ),
    );
  }
  const supplied = alias && alias.type === type ? alias.keys : [];
  if (type === "redis") problems.push(...checkRedis(target, path, around, supplied, needsReply));
  if (
    (type === "hook_url" || type === "http") &&
    !supplied.includes("url") &&
    !supplied.includes("base_url")
  )
    problems.push(...checkHook(target, path, around));
  return problems;
}

export function checkHook(
  hook: Hook,
  path: Path,
  around: Surroundings,
  key = "url",
): WorkflowProblem[] {
  const address = hookAddress(hook);
  if (!address)
    return [
      error(
        "bad_url",
        [...path, key],
        "Give a whole address that starts with http:// or https://.",
      ),
    ];
  if (isHostAllowed(address, around.allowedHosts)) return [];
  return [
    warning(
      "host_not_allowed",
      [...path, key],
      `Calls to ${address.host} will fail until the operator adds it to FLOE_HOOK_ALLOW.`,
    ),
  ];
}

function checkRedis(
  target: Target,
  path: Path,
  around: Surroundings,
  supplied: string[],
  needsReply: boolean,
): WorkflowProblem[] {
  const needed = needsReply ? (["channel", "response_channel"] as const) : (["channel"] as const);
  const problems = needed
    .filter((key) => !target[key] && !supplied.includes(key))
    .map((key) =>
      error(
        "no_channel",
        [...path, key],
        `Name the channel for ${key === "channel" ? "the message" : "the reply"}.`,
      ),
    );
  if (needsReply && target.channel && target.channel === target.response_channel) {
    problems.push(
      error(
        "same_channel",
        [...path, "response_channel"],
        "Floe would hear its own message. Use another channel for the reply.",
      ),
    );
  }
  const { redisInstances } = around;
  const instance = supplied.includes("redis_instance") ? undefined : target.redis_instance;
  if (redisInstances.length === 0) {
    problems.push(
      warning(
        "no_redis",
        [...path, "type"],
        "This will fail until the operator sets FLOE_REDIS_URL.",
      ),
    );
  } else if (instance && !redisInstances.includes(instance)) {
    problems.push(
      error(
        "unknown_redis",
        [...path, "redis_instance"],
        `There is no Redis instance "${instance}". Use one of ${choices(redisInstances)}.`,
      ),
    );
  }
  return problems;
}
