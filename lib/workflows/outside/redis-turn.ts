import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Redis } from "ioredis";

/**
 * A bare state name does not say which request it answers, so requests take turns on a reply
 * channel. The turn is a key in Redis, which every server sees and which expires by itself.
 */
export interface Turn {
  /** This task had the turn before, so an answer to that request may still come. */
  resumed: boolean;
  end(): Promise<void>;
}

const TAKE = `
  local holder = redis.call("get", KEYS[1])
  if holder and string.sub(holder, 1, #ARGV[1]) ~= ARGV[1] then return 0 end
  redis.call("set", KEYS[1], ARGV[2], "px", ARGV[3])
  return holder and 2 or 1`;

const END = `if redis.call("get", KEYS[1]) == ARGV[1] then redis.call("del", KEYS[1]) end`;

const TRIES = 25;
const PAUSE_MS = 20;

/** Undefined when another task keeps the turn for longer than a moment. */
export async function takeTurn(
  redis: Redis,
  channel: string,
  task: string,
  lastsMs: number,
): Promise<Turn | undefined> {
  const key = `floe:turn:${channel}`;
  const holder = `${task} ${randomUUID()}`;
  const end = (): Promise<void> =>
    redis.eval(END, 1, key, holder).then(
      () => undefined,
      () => undefined,
    );
  for (let tries = 0; tries < TRIES; tries++) {
    const taken = await redis.eval(TAKE, 1, key, task, holder, lastsMs);
    if (taken !== 0) return { resumed: taken === 2, end };
    await sleep(PAUSE_MS);
  }
  return undefined;
}
