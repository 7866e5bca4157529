import type { Target } from "@/lib/domain/workflows/definition";
import { hookAddress } from "@/lib/domain/workflows/hook-address";
import type { Later } from "@/lib/platform/jobs/handler";
import type { Failure } from "../processes/tasks";
import { workflowSettings } from "../settings";
import { callHook } from "./call-hook";
import { callRedis } from "./call-redis";
import { replyBody, type Delivered, type Delivery } from "./delivery";

/** One attempt to send an action's or an event's message. */
export async function deliver(
  written: Target,
  delivery: Delivery,
): Promise<Delivered | Failure | Later> {
  const target = withAlias(written);
  if ("error" in target) return target;
  if (target.type === "redis") {
    const outcome = await callRedis(target, delivery);
    return "error" in outcome ? failedBy("redis", outcome) : outcome;
  }
  const answer = await callHook(target, delivery);
  return "error" in answer
    ? failedBy("hook", answer)
    : { call: { type: "hook_url", to: answer.host }, body: replyBody(answer.text) };
}

function failedBy(way: string, failure: Failure): Failure {
  return { wes: `[workflow] failed process action by ${way}: ${failure.error}`, ...failure };
}

/** An alias is read when it is used, so the operator can change one without a new deploy. */
function withAlias(target: Target): Target | Failure {
  const name = target.alias_name;
  if (!name) return target;
  const alias = workflowSettings().aliases.get(name);
  if (!alias)
    return { error: `There is no alias "${name}" any more. Ask the operator to define it.` };
  if (alias.type !== (target.type ?? alias.type)) return target;
  const merged = { ...target, ...alias };
  const home = hookAddress({ url: alias.base_url })?.origin;
  if (alias.headers && !alias.url && home && home !== hookAddress(merged)?.origin) {
    return {
      error: `The headers of the alias "${name}" go only to its own server. Use an address relative to it.`,
    };
  }
  return merged;
}
