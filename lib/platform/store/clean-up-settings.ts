import { z } from "zod";
import { defineSettings, wholeNumber } from "../settings";

const DAY_MS = 24 * 60 * 60 * 1000;

/** As in Ice, only the minute and the hour of the cron line count. */
const dailyTime = z
  .string()
  .regex(
    /^(off|[0-5]?\d\s+([01]?\d|2[0-3])(\s.*)?)$/,
    'give a minute and an hour, as in "0 3 * * *", or "off"',
  )
  .optional();

export const cleanUpSettings = defineSettings(
  "clean-up",
  z
    .object({
      FLOE_VERSION_RETENTION: wholeNumber(1).optional(),
      ICE_VERSION_RETENTION: wholeNumber(1).default(1000),
      FLOE_RECYCLE_PROTECT_DAYS: wholeNumber(0).optional(),
      ICE_RECYCLE_PROTECT_DAYS: wholeNumber(0).default(1),
      FLOE_RECYCLE_CRON: dailyTime,
      ICE_RECYCLE_CRON: dailyTime,
    })
    .transform((env) => {
      const cron = env.FLOE_RECYCLE_CRON ?? env.ICE_RECYCLE_CRON ?? "0 3";
      const [minute = 0, hour = 0] = cron.split(/\s+/).map(Number);
      return {
        deltasKept: env.FLOE_VERSION_RETENTION ?? env.ICE_VERSION_RETENTION,
        protectMs: (env.FLOE_RECYCLE_PROTECT_DAYS ?? env.ICE_RECYCLE_PROTECT_DAYS) * DAY_MS,
        daily: cron === "off" ? undefined : { hour, minute },
      };
    }),
);
