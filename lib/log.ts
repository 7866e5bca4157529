import pino, { type Logger } from "pino";
import { z } from "zod";
import { perProcess } from "./process-state";
import { defineSettings } from "./settings";

const logSettings = defineSettings(
  "log",
  z.object({
    FLOE_LOG_LEVEL: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),
  }),
);

/** JSON lines on standard error, which leaves standard output to a command's result. */
export const log = perProcess<Logger>("log", () =>
  pino({ level: logSettings().FLOE_LOG_LEVEL, base: undefined }, process.stderr),
);
