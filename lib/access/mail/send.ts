import { database } from "@/lib/platform/db/database";
import { storable } from "@/lib/platform/db/storable";
import { backOff, handle, type Later } from "@/lib/platform/jobs/handler";
import { startJobs } from "@/lib/platform/jobs/runner";
import { log } from "@/lib/platform/log";
import { perProcess } from "@/lib/platform/process-state";
import nodemailer from "nodemailer";
import { encodeWord } from "nodemailer/lib/mime-funcs/index.js";
import { MAIL_RESET_LINK, mailResetLink } from "../accounts/forgotten-password";
import { SEND_MAIL } from "./outbox";
import { linkTo, mailSettings } from "./settings";

const USUAL_OPTIONS = {
  pool: "true",
  maxConnections: "3",
  maxRequeues: "0",
  connectionTimeout: "20000",
  socketTimeout: "60000",
};

const transport = perProcess(
  "mail-transport",
  () => {
    const { smtpUrl } = mailSettings();
    if (!smtpUrl) throw new Error("FLOE_SMTP_URL is no longer set.");
    const url = new URL(smtpUrl);
    // No certificate names a relay on this very machine, and nobody can come between.
    const isLocal = ["localhost", "127.0.0.1", "[::1]"].includes(url.hostname);
    const options = { ...USUAL_OPTIONS, ...(isLocal && { "tls.rejectUnauthorized": "false" }) };
    for (const [name, value] of Object.entries(options))
      if (!url.searchParams.has(name)) url.searchParams.set(name, value);
    return nodemailer.createTransport(url.href);
  },
  (it) => it.close(),
);

async function sendMail(ref: string): Promise<Later | void> {
  const mail = await database()
    .selectFrom("mails")
    .selectAll()
    .where("ref", "=", ref)
    .executeTakeFirst();
  if (mail?.status !== "waiting") return;
  const link = linkTo(mail.path);
  const { hostname } = new URL(link);
  const domain = /[a-z]$/.test(hostname) ? hostname : "localhost";
  try {
    await transport().sendMail({
      from: mailSettings().from ?? { name: "Floe", address: `floe@${domain}` },
      to: { name: "", address: mail.recipient },
      // Text that looks like an encoded word would otherwise be decoded by the reader.
      subject: mail.subject.includes("=?") ? encodeWord(mail.subject, "B", 52) : mail.subject,
      text: `${mail.body}\n\n${link}\n`,
      // A crash can send it twice, and readers then show it once.
      messageId: `<${ref}@${domain}>`,
      headers: { "Auto-Submitted": "auto-generated" },
    });
  } catch (failure) {
    const { message, responseCode = 0 } = failure as Error & { responseCode?: number };
    const attempts = mail.attempts + 1;
    const isFinal = responseCode >= 500 || attempts >= mailSettings().attempts;
    const error = storable(message).slice(0, 500);
    await database()
      .updateTable("mails")
      .set({ attempts, error, status: isFinal ? "failed" : "waiting" })
      .where("ref", "=", ref)
      .execute();
    if (isFinal) log().error({ mail: mail.id, reason: error }, "A mail could not be sent");
    return isFinal ? undefined : { laterMs: backOff(attempts) };
  }
  await database().deleteFrom("mails").where("ref", "=", ref).execute();
}

/** Checks the settings, then takes up the mail that waits. */
export async function startMail(): Promise<void> {
  mailSettings();
  await startJobs([
    handle(SEND_MAIL, ({ mail }) => sendMail(mail)),
    handle(MAIL_RESET_LINK, ({ email }) => mailResetLink(email)),
  ]);
}
