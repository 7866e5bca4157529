import type { FieldChange } from "@/lib/domain/workflows/field-values";
import { database } from "@/lib/platform/db/database";
import type { User } from "@/lib/domain/workflows/world";
import type { RuleDecision } from "../outside/run-rule";

/** A call to a hook or to Redis. `to` is a host or a channel, never a whole address. */
export interface Call {
  type: "hook_url" | "redis";
  to: string;
}

/** The kinds of entry that WES's history has too, as they can change the state. */
export const MOVING = ["start", "action", "timer", "move", "version"] as const;

/** One step of a process, as it is stored. */
export interface HistoryEntry {
  kind: (typeof MOVING)[number] | "correction" | "comment" | "hand" | "alarm" | "child";
  at: number;
  user: User;
  task?: string;
  /** Null for the start. */
  from: string | null;
  to: string;
  changes: FieldChange[];
  action?: string;
  /** What the user wrote. */
  message?: string;
  /** What a hook, a Redis reply or a rule said. */
  response?: string;
  /** Whose task a deputy did. */
  for?: User;
  /** What happened, for the kinds that have no action to name. */
  note?: string;
  call?: Call;
  rule?: RuleDecision;
}

/** What an entry says of a step beyond its effect on the process. */
export type Cause = Omit<HistoryEntry, "at" | "from" | "to" | "changes">;

export async function addHistory(process: number, entry: HistoryEntry): Promise<void> {
  await database()
    .insertInto("process_history")
    .values({ process, entry: JSON.stringify(entry) })
    .execute();
}

/** Oldest first; only the newest `limit`, if that is given. */
export async function historyOf(process: number, limit?: number): Promise<HistoryEntry[]> {
  const rows = await database()
    .selectFrom("process_history")
    .select("entry")
    .where("process", "=", process)
    .orderBy("id", "desc")
    .$if(limit !== undefined, (query) => query.limit(limit ?? 0))
    .execute();
  return rows.reverse().map((row) => JSON.parse(row.entry) as HistoryEntry);
}
