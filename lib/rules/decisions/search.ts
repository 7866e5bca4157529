import { database } from "@/lib/platform/db/database";
import type { Tables } from "@/lib/platform/db/schema";
import { storable } from "@/lib/platform/db/storable";
import { idText } from "@/lib/platform/http/input";
import type { Decision, LogSettings } from "@engine/decisions/decision";
import { sql, type Selectable, type SelectQueryBuilder } from "kysely";
import { setImmediate as nextTurn } from "node:timers/promises";
import { z } from "zod";
import { state } from "../core/schemas";
import { readLogSettings } from "./settings";
import type { DecisionTables } from "./tables";
import { catchUp } from "./upkeep";

/** SQLite searches on the server's own thread, so a search looks at this many entries at a time. */
const STRETCH = 2000;
const PATIENCE_MS = 3000;

export const decisionQuery = z.object({
  q: z
    .string()
    .max(500)
    .optional()
    .describe("A trace id, or words and path=value pairs that must all be there"),
  rule: idText.optional(),
  version: idText.optional(),
  state: state.optional(),
  from: idText.optional().describe("Epoch milliseconds"),
  to: idText.optional(),
  before: idText.optional().describe("The `next` of the page before"),
  limit: idText.pipe(z.number().min(1).max(200)).default(50),
});
export type DecisionQuery = z.infer<typeof decisionQuery>;

export interface LoggedDecision extends Omit<Decision, "path"> {
  id: number;
  source: string;
}

export interface DecisionPage {
  /** Newest first. */
  decisions: LoggedDecision[];
  /** Where to go on. A page may be short, or empty, when the search has looked for long. */
  next?: number;
  /** Decisions that could not be logged, within the time of retention. */
  dropped: number;
  settings: LogSettings;
}

type Row = Omit<Selectable<DecisionTables["decisions"]>, "app" | "words" | "path">;
type Query = SelectQueryBuilder<Tables, "decisions", object>;

const SHOWN = [
  "id",
  "rule",
  "version",
  "at",
  "ts",
  "trace_id",
  "source",
  "state",
  "error",
  "facts",
  "results",
] as const;

export function decisionOf(row: Row): LoggedDecision {
  const { id, rule, version, at, ts, source } = row;
  return {
    ...{ id, rule, version, at, ts, source },
    traceId: row.trace_id,
    state: row.state as Decision["state"],
    error: row.error ?? undefined,
    facts: JSON.parse(row.facts) as Decision["facts"],
    results: JSON.parse(row.results) as Decision["results"],
  };
}

/** `tier=gold` finds `customer.tier=gold`, but not `tier=golden`. Quotes keep spaces. */
function patternsOf(text: string): string[][] {
  const terms = text.replace(/\s*=\s*/g, "=").match(/(?:[^\s"]|"[^"]*")+/g) ?? [];
  return terms.map((term) => {
    const literal = term.replaceAll('"', "").toLowerCase().replace(/[!%_]/g, "!$&");
    return /^[^=]+=./.test(literal) ? [`%\n${literal}\n%`, `%.${literal}\n%`] : [`%${literal}%`];
  });
}

function filtered(query: Query, { version, state, from, to }: DecisionQuery, text: string): Query {
  if (version !== undefined) query = query.where("version", "=", version);
  if (state !== undefined) query = query.where("state", "=", state);
  // The sum keeps the database on the index by id, which the stretches follow.
  if (from !== undefined) query = query.where(sql`at + 0`, ">=", from);
  if (to !== undefined) query = query.where(sql`at + 0`, "<=", to);
  for (const patterns of patternsOf(text)) {
    query = query.where((on) =>
      on.or(patterns.map((each) => sql<boolean>`words like ${each} escape '!'`)),
    );
  }
  return query;
}

async function scan(
  all: Query,
  wanted: Query,
  { before, limit }: DecisionQuery,
): Promise<{ rows: Row[]; next?: number }> {
  const deadline = performance.now() + PATIENCE_MS;
  const rows: Row[] = [];
  for (let top = before ?? Number.MAX_SAFE_INTEGER; ; await nextTurn()) {
    const below = (query: Query): Query => query.where("id", "<", top).orderBy("id", "desc");
    const floor = await below(all).select("id").offset(STRETCH).limit(1).executeTakeFirst();
    const stretch = below(wanted).where("id", ">=", floor?.id ?? 0);
    rows.push(
      ...(await stretch
        .select(SHOWN)
        .limit(limit + 1 - rows.length)
        .execute()),
    );
    if (rows.length > limit) return { rows: rows.slice(0, limit), next: rows[limit - 1]?.id };
    if (!floor || performance.now() > deadline) return { rows, next: floor?.id };
    top = floor.id;
  }
}

export async function searchDecisions(app: number, query: DecisionQuery): Promise<DecisionPage> {
  if (query.before === undefined) await catchUp(app);
  const text = storable(query.q?.trim() ?? "");
  let all: Query = database().selectFrom("decisions").where("app", "=", app);
  const traced = all.where("trace_id", "=", text);
  const isTrace =
    text !== "" && (await traced.select("id").limit(1).executeTakeFirst()) !== undefined;
  if (isTrace) all = traced;
  if (query.rule !== undefined) all = all.where("rule", "=", query.rule);
  const { rows, next } = await scan(all, filtered(all, query, isTrace ? "" : text), query);
  const drops = await database()
    .selectFrom("decision_drops")
    .select("dropped")
    .where("app", "=", app)
    .execute();
  return {
    decisions: rows.map(decisionOf),
    next,
    dropped: drops.reduce((sum, { dropped }) => sum + dropped, 0),
    settings: await readLogSettings(app),
  };
}
