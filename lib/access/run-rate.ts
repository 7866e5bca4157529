import { perProcess } from "@/lib/platform/process-state";
import { Refusal } from "@/lib/platform/refusal";
import { defineSettings, wholeNumber } from "@/lib/platform/settings";
import { RateLimiterMemory } from "rate-limiter-flexible";
import { z } from "zod";
import type { Caller } from "./accounts/caller";

export const rateSettings = defineSettings(
  "rate",
  z
    .object({ FLOE_RUN_RATE: wholeNumber(1).default(20_000) })
    .transform((env) => ({ perSecond: env.FLOE_RUN_RATE })),
);

const limiter = perProcess(
  "run-rate",
  () => new RateLimiterMemory({ points: rateSettings().perSecond, duration: 1 }),
);

/** Counts a request to run rules, and refuses one that is over its token's or person's rate. */
export function countRun({ kind, id }: Caller): Promise<unknown> {
  return limiter().consume(`${kind} ${id}`).catch(refuse);
}

function refuse(): never {
  const message = `This is over the limit of ${rateSettings().perSecond} requests a second. Slow down, or send batches.`;
  throw new Refusal(429, "too_many_requests", message, undefined, { "retry-after": "1" });
}
