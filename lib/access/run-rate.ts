import { perProcess } from "@/lib/platform/process-state";
import { Refusal } from "@/lib/platform/refusal";
import { defineSettings, wholeNumber } from "@/lib/platform/settings";
import { z } from "zod";
import type { Caller } from "./accounts/caller";

export const rateSettings = defineSettings(
  "rate",
  z
    .object({ FLOE_RUN_RATE: wholeNumber(1).default(20_000) })
    .transform((env) => ({ perSecond: env.FLOE_RUN_RATE })),
);

/** A general limiter costs more than a run, and one count for each second is all that this needs. */
const seconds = perProcess("run-rate", () => ({ endsAt: 0, counts: new Map<string, number>() }));

/** Counts a request to run rules, and refuses one that is over its token's or person's rate. */
export function countRun({ id }: Caller): void {
  const [second, now] = [seconds(), Date.now()];
  if (now >= second.endsAt || now < second.endsAt - 1000) {
    second.endsAt = now + 1000;
    second.counts.clear();
  }
  const count = (second.counts.get(id) ?? 0) + 1;
  second.counts.set(id, count);
  const { perSecond } = rateSettings();
  if (count <= perSecond) return;
  const message = `This is over the limit of ${perSecond} requests a second. Slow down, or send batches.`;
  throw new Refusal(429, "too_many_requests", message, undefined, { "retry-after": "1" });
}
