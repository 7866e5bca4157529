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
  decisions: {
    id: serial,
    app: bigint,
    rule: bigint.optional(),
    version: bigint,
    at: bigint,
    ts: bigint,
    trace_id: text,
    source: text,
    state: text.optional(),
    error: text.optional(),
    /** What a search looks in: a line `path=value` for each fact and result, in small letters. */
    words: text,
    /** These three are JSON. */
    facts: text,
    results: text,
    path: text.optional(),
  },
  /** How each node fared on each day (counted from 1970). Node 0 counts the decisions with a path. */
  decision_nodes: {
    app: bigint.partOf("key"),
    rule: bigint.partOf("key"),
    day: integer.partOf("key"),
    node: bigint.partOf("key"),
    reached: bigint,
    passed: bigint,
  },
  decision_drops: { app: bigint.partOf("key"), day: integer.partOf("key"), dropped: bigint },
};

export type DecisionTables = Rows<typeof FIRST>;

declare module "@/lib/platform/db/schema" {
  interface Tables extends DecisionTables {}
}

export const decisionMigrations: Migrations = {
  "decisions-001": async (db, kind) => {
    await createTables(db, kind, FIRST);
    await createIndexes(db, {
      decisions_by_app: ["decisions", "app", "id"],
      decisions_by_rule: ["decisions", "app", "rule", "id"],
      decisions_by_time: ["decisions", "app", "at"],
      decisions_by_trace: ["decisions", "app", "trace_id"],
    });
  },
};

export const DAY = 86_400_000;

export const dayOf = (time: number): number => Math.floor(time / DAY);
