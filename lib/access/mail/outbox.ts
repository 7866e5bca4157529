import { database, inTransaction } from "@/lib/platform/db/database";
import { storable } from "@/lib/platform/db/storable";
import { enqueue, type JobKind } from "@/lib/platform/jobs/jobs";
import { randomUUID } from "node:crypto";
import { requireOrganisationAdmin, type Caller } from "../accounts/caller";
import { linkTo, sendsMail } from "./settings";

export const SEND_MAIL: JobKind<{ mail: string }> = { name: "mail.send.v1" };

const SHOWN = 200;

/** Plain text, so nothing that a user wrote can become markup. */
export interface Mail {
  subject: string;
  lines: string[];
  /** The page that the mail ends with a link to. */
  path: string;
}

/** Stores a mail for each address in the caller's transaction. Without SMTP it does nothing. */
export async function queueMail(
  organisation: string,
  to: string[],
  { subject, lines, path }: Mail,
): Promise<void> {
  if (!sendsMail()) return;
  // WES's users may have no address, and then have one that is made up.
  for (const recipient of new Set(to.filter((address) => !address.endsWith(".invalid")))) {
    const ref = randomUUID();
    await database()
      .insertInto("mails")
      .values({
        ref,
        organisation,
        recipient,
        subject: subject.slice(0, 200).replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]+/gu, " "),
        body: storable(lines.join("\n")),
        path,
        status: "waiting",
        attempts: 0,
        created_at: Date.now(),
      })
      .execute();
    await enqueue(SEND_MAIL, { mail: ref });
  }
}

/** Marks someone's own words, so that they cannot pass for Floe's. */
export function quotation(text: string | undefined): string[] {
  return text
    ? [
        "",
        ...text
          .slice(0, 2000)
          .split(/\r\n|[\n\r\v\f\x85\u2028\u2029]/)
          .map((line) => `> ${line}`),
      ]
    : [];
}

export interface Outbox {
  isOn: boolean;
  /** What links in mail begin with. */
  address: string;
  failed: number;
  /** The newest that have not gone out. Bodies are left out, since they may hold a secret link. */
  mails: {
    id: number;
    recipient: string;
    subject: string;
    status: "waiting" | "failed";
    attempts: number;
    error: string | null;
    created_at: number;
  }[];
}

export async function readOutbox(caller: Caller): Promise<Outbox> {
  requireOrganisationAdmin(caller);
  const own = database().selectFrom("mails").where("organisation", "=", caller.organisation);
  const { failed } = await own
    .where("status", "=", "failed")
    .select((on) => on.fn.countAll<number>().as("failed"))
    .executeTakeFirstOrThrow();
  const mails = await own
    .select(["id", "recipient", "subject", "status", "attempts", "error", "created_at"])
    .orderBy("id", "desc")
    .limit(SHOWN)
    .execute();
  return { isOn: sendsMail(), address: linkTo(""), failed, mails };
}

export async function retryFailedMail(caller: Caller): Promise<void> {
  requireOrganisationAdmin(caller);
  await inTransaction(async () => {
    const rows = await database()
      .updateTable("mails")
      .set({ status: "waiting", attempts: 0 })
      .where("organisation", "=", caller.organisation)
      .where("status", "=", "failed")
      .returning("ref")
      .execute();
    for (const { ref } of rows) await enqueue(SEND_MAIL, { mail: ref });
  });
}

export async function discardFailedMail(caller: Caller): Promise<void> {
  requireOrganisationAdmin(caller);
  await database()
    .deleteFrom("mails")
    .where("organisation", "=", caller.organisation)
    .where("status", "=", "failed")
    .execute();
}
