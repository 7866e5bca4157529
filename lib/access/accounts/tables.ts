import {
  bigint,
  createIndexes,
  createTables,
  text,
  type Migrations,
  type Rows,
} from "@/lib/platform/db/migration";
import type { PersonRole, Role } from "./caller";

/** Lists are JSON text. A `hash` is all that is kept of a secret. */
const FIRST = {
  organisations: { id: text.key(), name: text, created_at: bigint },
  people: {
    id: bigint.key(),
    organisation: text.references("organisations.id"),
    email: text.unique(),
    name: text,
    role: text.as<PersonRole>(),
    workflow_roles: text,
    /** Null for someone who only uses single sign-on. */
    password_hash: text.optional(),
    /** The issuer and subject by which single sign-on knows them. */
    sso_identity: text.optional().unique(),
    created_at: bigint,
    last_sign_in_at: bigint.optional(),
  },
  sessions: { hash: text.key(), person: bigint.goesWith("people.id"), expires_at: bigint },
  invitations: {
    id: text.key(),
    hash: text.unique(),
    organisation: text.references("organisations.id"),
    email: text,
    role: text.as<PersonRole>(),
    workflow_roles: text,
    created_by: text,
    expires_at: bigint,
  },
  password_resets: {
    hash: text.key(),
    person: bigint.goesWith("people.id"),
    created_by: text,
    expires_at: bigint,
  },
  setup_keys: { hash: text.key() },
  tokens: {
    id: text.key(),
    organisation: text.references("organisations.id"),
    name: text,
    hash: text.unique(),
    /** The last characters of the secret, to tell tokens apart. */
    ending: text,
    role: text.as<Role>(),
    /** Null for every app. */
    apps: text.optional(),
    created_by_name: text,
    created_at: bigint,
    last_used_at: bigint.optional(),
  },
  /** Keys that all servers of an installation must share. */
  signing_keys: { name: text.key(), value: text },
};

export type AccountTables = Rows<typeof FIRST>;

declare module "@/lib/platform/db/schema" {
  interface Tables extends AccountTables {}
}

export const accountMigrations: Migrations = {
  "accounts-001": async (db, kind) => {
    await createTables(db, kind, FIRST);
    await createIndexes(db, {
      people_by_organisation: ["people", "organisation"],
      sessions_by_person: ["sessions", "person"],
    });
  },
};
