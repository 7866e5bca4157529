import { createTables, text, type Migrations, type Rows } from "./migration";

const FIRST = {
  /** One row, whose id the store holds too. */
  paired_store: { id: text.key() },
};

export type PairingTables = Rows<typeof FIRST>;

declare module "./schema" {
  interface Tables extends PairingTables {}
}

export const pairingMigrations: Migrations = {
  "pairing-001": (db, kind) => createTables(db, kind, FIRST),
};
