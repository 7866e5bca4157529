import { LIMIT_RANGES, scriptLimits, type Limit } from "@engine/script/limits";
import { availableParallelism } from "node:os";
import { z } from "zod";
import { defineSettings, wholeNumber } from "../settings";

const limit = (name: Limit): z.ZodType<number | undefined> =>
  wholeNumber(...LIMIT_RANGES[name]).optional();

export const scriptSettings = defineSettings(
  "scripts",
  z
    .object({
      FLOE_SCRIPT_TIME_MS: limit("timeMs"),
      FLOE_SCRIPT_MEMORY_MB: limit("memoryMb"),
      FLOE_SCRIPT_LOG_SIZE: limit("logSize"),
      FLOE_SCRIPT_OUTPUT_SIZE: limit("outputSize"),
      FLOE_SCRIPT_CALL_DEPTH: limit("callDepth"),
      FLOE_SCRIPT_THREADS: wholeNumber(2, 256).optional(),
    })
    .transform((env) => ({
      limits: scriptLimits({
        timeMs: env.FLOE_SCRIPT_TIME_MS,
        memoryMb: env.FLOE_SCRIPT_MEMORY_MB,
        logSize: env.FLOE_SCRIPT_LOG_SIZE,
        outputSize: env.FLOE_SCRIPT_OUTPUT_SIZE,
        callDepth: env.FLOE_SCRIPT_CALL_DEPTH,
      }),
      threads: env.FLOE_SCRIPT_THREADS ?? Math.min(Math.max(availableParallelism(), 4), 8),
    })),
);

export const workSettings = defineSettings(
  "work",
  z
    .object({
      FLOE_WORKERS: wholeNumber(2, 256).optional(),
      FLOE_WORKER_MEMORY_MB: wholeNumber(128).default(1536),
      FLOE_RUN_TIME_MS: wholeNumber(1, 3_600_000).optional(),
    })
    .transform((env) => {
      const runMs = env.FLOE_RUN_TIME_MS ?? Math.max(10_000, 2 * scriptSettings().limits.timeMs);
      return {
        workers: env.FLOE_WORKERS ?? Math.min(Math.max(availableParallelism(), 4), 8),
        memoryMb: env.FLOE_WORKER_MEMORY_MB,
        runMs,
        taskMs: Math.max(300_000, 2 * runMs),
      };
    }),
);
