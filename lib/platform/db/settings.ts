import { z } from "zod";
import { defineSettings, wholeNumber } from "../settings";

export const databaseSettings = defineSettings(
  "database",
  z
    .object({
      FLOE_DATABASE_TIMEOUT_SECONDS: wholeNumber(1, 86_400).default(15),
      FLOE_TOKEN_GRACE_SECONDS: wholeNumber(0).default(900),
    })
    .transform((env) => ({
      /** The longest wait for PostgreSQL's answer, or for SQLite's lock. */
      timeoutMs: env.FLOE_DATABASE_TIMEOUT_SECONDS * 1000,
      /** While the database is away, a token may run rules for this long after it was verified. */
      tokenGraceMs: env.FLOE_TOKEN_GRACE_SECONDS * 1000,
    })),
);
