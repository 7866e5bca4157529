import { perProcess } from "@/lib/platform/process-state";
import { defineSettings, wholeNumber } from "@/lib/platform/settings";
import { z } from "zod";
import { accountSettings } from "../accounts/settings";

export const mailSettings = defineSettings(
  "mail",
  z
    .object({
      FLOE_SMTP_URL: z
        .url({ protocol: /^smtps?$/, error: "use an smtp:// or smtps:// address" })
        .optional(),
      FLOE_MAIL_FROM: z
        .string()
        .regex(/^[^\r\n]+@[^\r\n]+$/, "use an address, such as Floe <floe@example.com>")
        .optional(),
      FLOE_MAIL_ATTEMPTS: wholeNumber(1, 1000).default(30),
    })
    .transform((env) => ({
      smtpUrl: env.FLOE_SMTP_URL,
      from: env.FLOE_MAIL_FROM,
      attempts: env.FLOE_MAIL_ATTEMPTS,
    })),
);

export function sendsMail(): boolean {
  return mailSettings().smtpUrl !== undefined;
}

/** Where this server listens, which serves for links when FLOE_URL is not set. */
export const listening = perProcess("listening", () => ({ url: "http://127.0.0.1:8121" }));

export function linkTo(path: string): string {
  return (accountSettings().url ?? listening().url) + path;
}
