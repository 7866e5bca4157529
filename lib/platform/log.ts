import type pino from "pino";
import { z } from "zod";
import { perProcess } from "./process-state";
import { defineSettings } from "./settings";
import { loadPackage } from "./unbundled";

const logSettings = defineSettings(
  "log",
  z.object({
    FLOE_LOG_LEVEL: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),
  }),
);

/** JSON lines on standard error, which leaves standard output to a command's result. */
export const log = perProcess<pino.Logger>("log", () => {
  const options = { level: logSettings().FLOE_LOG_LEVEL, base: undefined };
  return loadPackage<typeof pino>("pino")(options, process.stderr);
});
