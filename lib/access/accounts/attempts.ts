import { perProcess } from "@/lib/platform/process-state";
import { Refusal } from "@/lib/platform/refusal";
import { RateLimiterMemory, type RateLimiterRes } from "rate-limiter-flexible";

const WINDOW_SECONDS = 15 * 60;
const ALLOWED = { account: 10, address: 100, signUp: 5, resetFor: 3, resetFrom: 20 };

type Limit = keyof typeof ALLOWED;

function limiter(limit: Limit): RateLimiterMemory {
  return perProcess(
    `attempts.${limit}`,
    () => new RateLimiterMemory({ points: ALLOWED[limit], duration: WINDOW_SECONDS }),
  )();
}

/** Counts an attempt before it is made, so that many at once cannot slip under the limit. */
export async function countAttempt(limit: Limit, key: string): Promise<void> {
  try {
    await limiter(limit).consume(key);
  } catch (spent) {
    const seconds = Math.ceil((spent as RateLimiterRes).msBeforeNext / 1000);
    const minutes = Math.ceil(seconds / 60);
    const message = `Too many attempts. Try again in ${minutes === 1 ? "a minute" : `${minutes} minutes`}.`;
    throw new Refusal(429, "too_many_attempts", message, undefined, {
      "retry-after": String(seconds),
    });
  }
}

/** Takes back an attempt that succeeded. */
export async function forgiveAttempt(limit: Limit, key: string): Promise<void> {
  await limiter(limit).reward(key);
}
