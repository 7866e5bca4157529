import { join, resolve } from "node:path";
import { z } from "zod";
import { perProcess } from "./process-state";
import { Refusal } from "./refusal";

/**
 * Declares the environment variables of one subject. They are read once, and an empty one counts
 * as unset. Call the result from the subject's start-up, so that a bad value stops the start.
 */
export function defineSettings<T>(subject: string, schema: z.ZodType<T>): () => T {
  return perProcess(`settings.${subject}`, () => {
    const given = Object.fromEntries(Object.entries(process.env).filter(([, value]) => value));
    const parsed = schema.safeParse(given);
    if (parsed.success) return parsed.data;
    const faults = parsed.error.issues.map((issue) => `${issue.path.join(".")}: ${issue.message}.`);
    throw new Refusal(500, "bad_setting", `A setting is wrong. ${faults.join(" ")}`);
  });
}

/** A whole number from the environment. */
export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): z.ZodType<number> {
  const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
  const error = `use a whole number ${range}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
}

export const settings = defineSettings(
  "server",
  z
    .object({
      FLOE_ROOT: z.string().default("."),
      FLOE_PORT: wholeNumber(0, 65535).optional(),
      ICE_PORT: wholeNumber(0, 65535).optional(),
      FLOE_HOST: z.string().default("127.0.0.1"),
      FLOE_DATA: z.string().default("data"),
      FLOE_STORE: z.string().optional(),
      ICE_STORAGE_PATH: z.string().optional(),
      FLOE_NO_EXAMPLES: z.stringbool().default(false),
      DATABASE_URL: z
        .string()
        .regex(/^postgres(ql)?:\/\//, "use a postgres:// address, or leave it unset for SQLite")
        .optional(),
    })
    .transform((env) => {
      const store = env.FLOE_STORE ?? env.ICE_STORAGE_PATH;
      return {
        /** The folder of the installed package. */
        root: resolve(env.FLOE_ROOT),
        port: env.FLOE_PORT ?? env.ICE_PORT ?? 8121,
        host: env.FLOE_HOST,
        data: resolve(env.FLOE_DATA),
        store: resolve(store ?? join(env.FLOE_DATA, "ice-data")),
        // Someone else's folder is never given an example.
        examples: !env.FLOE_NO_EXAMPLES && store === undefined,
        databaseUrl: env.DATABASE_URL,
      };
    }),
);
