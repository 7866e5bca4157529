import { defineSettings, wholeNumber } from "@/lib/platform/settings";
import { z } from "zod";

const DAY_SECONDS = 24 * 60 * 60;

export const clientSettings = defineSettings(
  "clients",
  z
    .object({
      FLOE_CLIENT_TIMEOUT: wholeNumber(1, DAY_SECONDS).optional(),
      ICE_CLIENT_TIMEOUT: wholeNumber(1, DAY_SECONDS).default(30),
      FLOE_MOCK_TIMEOUT: wholeNumber(1, 120).default(60),
    })
    .transform((env) => ({
      /** How long after its last heartbeat a client counts as online. */
      timeoutMs: (env.FLOE_CLIENT_TIMEOUT ?? env.ICE_CLIENT_TIMEOUT) * 1000,
      mockTimeoutMs: env.FLOE_MOCK_TIMEOUT * 1000,
    })),
);
