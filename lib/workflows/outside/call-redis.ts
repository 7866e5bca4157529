import type { Target } from "@/lib/domain/workflows/definition";
import type { Later } from "@/lib/platform/jobs/handler";
import type { Json } from "@engine/json";
import type { Failure } from "../processes/tasks";
import { workflowSettings } from "../settings";
import type { Delivered, Delivery } from "./delivery";
import { redisConnection, type RedisConnection } from "./redis-connection";
import { listenForReplies, type Replies } from "./redis-replies";
import { takeTurn, type Turn } from "./redis-turn";

const NEXT_TRY_MS = 100;
/** Time for subscribing and publishing, on top of the waits. */
const TURN_SLACK_MS = 2000;

type Outcome = { body: Json } | Failure | Later;

export async function callRedis(
  target: Target,
  delivery: Delivery,
): Promise<Delivered | Failure | Later> {
  const { channel, response_channel: replyChannel, redis_instance: instance } = target;
  const connection = redisConnection(instance);
  if (!connection)
    return {
      error: `There is no Redis instance${instance ? ` "${instance}"` : ""}. Ask the operator to set FLOE_REDIS_URL or FLOE_WORKFLOW_CONFIG.`,
    };
  if (!channel || (delivery.wantsReply && (!replyChannel || replyChannel === channel))) {
    return {
      error:
        "The action needs a channel and another one for the reply. Name them, in the definition or its alias.",
    };
  }
  try {
    const outcome: Outcome =
      delivery.wantsReply && replyChannel
        ? await ask(connection, { channel, replyChannel, takesTurn: !target.reply_ids }, delivery)
        : ((await publish(connection, channel, delivery.message)) ?? { body: null });
    return "body" in outcome
      ? { call: { type: "redis", to: channel }, body: outcome.body }
      : outcome;
  } catch (error) {
    delivery.stopping?.throwIfAborted();
    const refused = error instanceof Error && error.name === "ReplyError";
    return {
      error: refused ? `Redis refused: ${error.message}` : "Redis could not be reached.",
      passing: true,
    };
  }
}

async function publish(
  { commands }: RedisConnection,
  channel: string,
  message: Json,
): Promise<Failure | undefined> {
  const listeners = await commands.publish(channel, JSON.stringify(message));
  return listeners > 0
    ? undefined
    : { error: `Nothing is subscribed to the Redis channel "${channel}".`, passing: true };
}

interface Channels {
  channel: string;
  replyChannel: string;
  takesTurn: boolean;
}

async function ask(
  connection: RedisConnection,
  { channel, replyChannel, takesTurn }: Channels,
  delivery: Delivery,
): Promise<Outcome> {
  const { timeoutMs } = workflowSettings();
  const turn = takesTurn
    ? await takeTurn(connection.commands, replyChannel, delivery.id, 2 * timeoutMs + TURN_SLACK_MS)
    : undefined;
  if (takesTurn && !turn) return { laterMs: NEXT_TRY_MS };
  // Listening comes first, or a quick reply would be missed.
  const replies = await listenForReplies(connection, replyChannel, delivery, takesTurn);
  let oneIsOwed = true;
  try {
    const unheard = await publish(connection, channel, {
      ...delivery.message,
      worker_id: delivery.id,
    });
    const reply = unheard ? undefined : await replies.next(timeoutMs);
    oneIsOwed = reply?.named !== true && (turn?.resumed === true || !(unheard ?? reply));
    if (!unheard && !reply) delivery.stopping?.throwIfAborted();
    return unheard ?? reply ?? timedOut(replyChannel, timeoutMs);
  } finally {
    void giveUpTurn(replies, turn, oneIsOwed ? timeoutMs : 0, delivery.stopping);
  }
}

/** It is not tried again by itself, since a subscriber had the message and may have acted. */
function timedOut(channel: string, timeoutMs: number): Failure {
  return {
    error: `No reply came on the Redis channel "${channel}" within ${timeoutMs / 1000} s.`,
    wes: `[workflow] redis subscribe channel '${channel}' timeout`,
  };
}

/** A reply that is still owed is waited for and dropped, so that the next in turn cannot take it. */
async function giveUpTurn(
  replies: Replies,
  turn: Turn | undefined,
  waitMs: number,
  stopping?: AbortSignal,
): Promise<void> {
  const unsettled = turn && waitMs > 0 && !(await replies.next(waitMs));
  replies.close();
  // After a stop, the turn waits for whichever server takes this task up.
  if (!(unsettled && stopping?.aborted)) await turn?.end();
}
