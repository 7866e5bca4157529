import { isObject, type Json } from "@engine/json";
import { replyBody, type Delivery } from "./delivery";
import type { RedisConnection } from "./redis-connection";

export interface RedisReply {
  body: Json;
  /** It says which request it answers. */
  named: boolean;
}

export interface Replies {
  /** Undefined when none comes in time, or the server stops. */
  next(waitMs: number): Promise<RedisReply | undefined>;
  close(): void;
}

function replyTo({ id, message }: Delivery, text: string): RedisReply | undefined {
  const body = replyBody(text);
  const { worker_id, process_id } = isObject(body) ? body : {};
  if (worker_id == null && process_id == null) return { body, named: false };
  const isOurs = worker_id == null ? process_id === message.process_id : worker_id === id;
  return isOurs ? { body, named: true } : undefined;
}

/** Collects the replies to one request: those that name it, and bare ones if it has the turn. */
export async function listenForReplies(
  connection: RedisConnection,
  channel: string,
  delivery: Delivery,
  hasTurn: boolean,
): Promise<Replies> {
  const { stopping } = delivery;
  const replies: RedisReply[] = [];
  let wake = (): void => {};
  const close = await connection.listen(channel, (text) => {
    const reply = replyTo(delivery, text);
    if (!reply || !(reply.named || hasTurn)) return;
    replies.push(reply);
    wake();
  });

  async function next(waitMs: number): Promise<RedisReply | undefined> {
    if (replies.length > 0 || stopping?.aborted) return replies.shift();
    const woken = new Promise<void>((resolve) => (wake = resolve));
    const timer = setTimeout(wake, waitMs);
    stopping?.addEventListener("abort", wake);
    await woken;
    clearTimeout(timer);
    stopping?.removeEventListener("abort", wake);
    return replies.shift();
  }

  return { next, close };
}
