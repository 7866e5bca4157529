import { numberedTable, type Migrations } from "@/lib/platform/db/migration";
import type { Generated } from "kysely";

export interface DecisionTables {
  decisions: {
    id: Generated<number>;
    app: number;
    rule: number | null;
    version: number;
    at: number;
    ts: number;
    trace_id: string;
    source: string;
    state: string | null;
    error: string | null;
    /** These three are JSON. */
    facts: string;
    results: string;
    path: string | null;
    /** What a search looks in: a line `path=value` for each fact and result, in small letters. */
    words: string;
  };
  /** How each node fared on each day (counted from 1970). Node 0 counts the decisions with a path. */
  decision_nodes: {
    app: number;
    rule: number;
    day: number;
    node: number;
    reached: number;
    passed: number;
  };
  decision_drops: { app: number; day: number; dropped: number };
}

declare module "@/lib/platform/db/schema" {
  interface Tables extends DecisionTables {}
}

export const decisionMigrations: Migrations = {
  "decisions-001": async (db, kind) => {
    await numberedTable(db, kind, "decisions")
      .addColumn("app", "bigint", (column) => column.notNull())
      .addColumn("rule", "bigint")
      .addColumn("version", "bigint", (column) => column.notNull())
      .addColumn("at", "bigint", (column) => column.notNull())
      .addColumn("ts", "bigint", (column) => column.notNull())
      .addColumn("trace_id", "text", (column) => column.notNull())
      .addColumn("source", "text", (column) => column.notNull())
      .addColumn("state", "text")
      .addColumn("error", "text")
      .addColumn("words", "text", (column) => column.notNull())
      .addColumn("facts", "text", (column) => column.notNull())
      .addColumn("results", "text", (column) => column.notNull())
      .addColumn("path", "text")
      .execute();
    const indexes = {
      app: ["app", "id"],
      rule: ["app", "rule", "id"],
      time: ["app", "at"],
      trace: ["app", "trace_id"],
    };
    for (const [name, columns] of Object.entries(indexes)) {
      await db.schema
        .createIndex(`decisions_by_${name}`)
        .on("decisions")
        .columns(columns)
        .execute();
    }
    await db.schema
      .createTable("decision_nodes")
      .addColumn("app", "bigint", (column) => column.notNull())
      .addColumn("rule", "bigint", (column) => column.notNull())
      .addColumn("day", "integer", (column) => column.notNull())
      .addColumn("node", "bigint", (column) => column.notNull())
      .addColumn("reached", "bigint", (column) => column.notNull())
      .addColumn("passed", "bigint", (column) => column.notNull())
      .addPrimaryKeyConstraint("decision_nodes_key", ["app", "rule", "day", "node"])
      .execute();
    await db.schema
      .createTable("decision_drops")
      .addColumn("app", "bigint", (column) => column.notNull())
      .addColumn("day", "integer", (column) => column.notNull())
      .addColumn("dropped", "bigint", (column) => column.notNull())
      .addPrimaryKeyConstraint("decision_drops_key", ["app", "day"])
      .execute();
  },
};

export const DAY = 86_400_000;

export const dayOf = (time: number): number => Math.floor(time / DAY);
