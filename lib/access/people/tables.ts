import {
  bigint,
  createIndexes,
  createTables,
  integer,
  serial,
  text,
  type Migrations,
  type Rows,
} from "@/lib/platform/db/migration";

const FIRST = {
  /** Others are named by address, since a sign-on claim can name a manager who has not joined yet. */
  working_details: {
    person: bigint.goesWith("people.id").key(),
    manager: text.optional(),
    deputy: text.optional(),
    away_from: bigint.optional(),
    away_until: bigint.optional(),
  },
  calendars: { organisation: text.key(), calendar: text },
  /** What has not been sent. A row goes, and any link in it, once the mail server has it. */
  mails: {
    id: serial,
    ref: text.unique(),
    organisation: text,
    recipient: text,
    subject: text,
    body: text,
    path: text,
    status: text.as<"waiting" | "failed">(),
    attempts: integer,
    error: text.optional(),
    created_at: bigint,
  },
};

export type PeopleTables = Rows<typeof FIRST>;

declare module "@/lib/platform/db/schema" {
  interface Tables extends PeopleTables {}
}

export const peopleMigrations: Migrations = {
  "people-001": async (db, kind) => {
    await createTables(db, kind, FIRST);
    await createIndexes(db, { mails_organisation_status: ["mails", "organisation", "status"] });
  },
};
