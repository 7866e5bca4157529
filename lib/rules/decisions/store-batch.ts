import { database, inTransaction } from "@/lib/platform/db/database";
import { storable } from "@/lib/platform/db/storable";
import { isUnavailable } from "@/lib/platform/db/unavailable";
import { log } from "@/lib/platform/log";
import type { Decision, DecisionBatch } from "@engine/decisions/decision";
import { Masker } from "@engine/decisions/mask";
import { hasPassed, MARKS, MOST_STEPS, type Mark } from "@engine/decisions/path";
import { flatten } from "@engine/roam/flatten";
import { LAST_MOMENT } from "@engine/tree/request";
import { sql, type Insertable } from "kysely";
import { setImmediate as nextTurn } from "node:timers/promises";
import { z } from "zod";
import { id, jsonObject, state, versionNumber } from "../core/schemas";
import { readLogSettings } from "./settings";
import { dayOf, type DecisionTables } from "./tables";

const ROWS_AT_ONCE = 100;
const MOST_WORD_CHARACTERS = 20_000;
const time = z.number().min(-LAST_MOMENT).max(LAST_MOMENT);
const nodeId = z.number().int().min(0);

export const decisionBatch: z.ZodType<DecisionBatch> = z.object({
  format: z.literal(1),
  source: z.string().max(300),
  dropped: z.number().int().min(0).max(1e12),
  decisions: z
    .array(
      z.object({
        rule: id.nullable(),
        version: versionNumber,
        at: time,
        ts: z.number(),
        traceId: z.string().max(200),
        state: state.nullable(),
        facts: jsonObject,
        results: jsonObject,
        error: z.string().max(2000).optional(),
        path: z
          .array(z.tuple([nodeId, nodeId, z.enum(Object.keys(MARKS) as Mark[])]))
          .max(MOST_STEPS)
          .optional(),
      }),
    )
    .max(50_000),
});

type NodeCount = DecisionTables["decision_nodes"];

/** Stores a batch if the log is on. It masks again, since a client's settings may be a moment old. */
export async function storeBatch(
  app: number,
  { source, decisions, dropped }: DecisionBatch,
): Promise<number> {
  const { enabled, mask } = await readLogSettings(app);
  if (!enabled) return 0;
  let stored = 0;
  for (const some of slices(decisions, ROWS_AT_ONCE)) {
    // An earlier engine runs with any clock, and logs it.
    const dated = some.filter(({ ts }) => Math.abs(ts) <= LAST_MOMENT);
    stored += await storeSome(app, source, dated, mask);
    await nextTurn();
  }
  const lost = dropped + decisions.length - stored;
  if (lost > 0) await countDrops(app, lost);
  return stored;
}

/** Counts those that it stored. One that the database refuses takes no other with it. */
async function storeSome(
  app: number,
  source: string,
  some: Decision[],
  mask: string[],
): Promise<number> {
  if (some.length === 0) return 0;
  try {
    const rows = some.map((decision) => rowOf(app, source, decision, mask));
    await inTransaction(async () => {
      await database().insertInto("decisions").values(rows).execute();
      for (const counts of slices(nodeCounts(app, some), 1000)) await addCounts(counts);
    });
    return some.length;
  } catch (error) {
    if (isUnavailable(error)) throw error;
    if (some.length === 1) log().warn({ err: error, app }, "A decision could not be stored");
  }
  let stored = 0;
  for (const one of some.length > 1 ? some : [])
    stored += await storeSome(app, source, [one], mask);
  return stored;
}

function* slices<T>(items: T[], size: number): Generator<T[]> {
  for (let at = 0; at < items.length; at += size) yield items.slice(at, at + size);
}

function rowOf(
  app: number,
  source: string,
  decision: Decision,
  mask: string[],
): Insertable<DecisionTables["decisions"]> {
  const masker = new Masker(mask);
  const [facts = {}, results = {}] = [decision.facts, decision.results]
    .map((each) => masker.named(each))
    .map((each) => masker.copies(each));
  const lines = [...flatten(results), ...flatten(facts)].map(
    ([path, value]) => `${path}=${typeof value === "string" ? value : JSON.stringify(value)}`,
  );
  return {
    app,
    rule: decision.rule,
    version: decision.version,
    // A client's clock that runs ahead must not keep an entry past its time.
    at: Math.round(Math.min(decision.at, Date.now())),
    ts: Math.round(decision.ts),
    trace_id: storable(masker.copies(decision.traceId)),
    source: storable(source),
    state: decision.state,
    error: decision.error === undefined ? null : storable(masker.copies(decision.error)),
    facts: JSON.stringify(facts),
    results: JSON.stringify(results),
    path: decision.path ? JSON.stringify(decision.path) : null,
    words: `\n${storable(lines.join("\n").slice(0, MOST_WORD_CHARACTERS)).toLowerCase()}\n`,
  };
}

/** In one order, so that two servers that add at once cannot wait for each other. */
function nodeCounts(app: number, decisions: Decision[]): NodeCount[] {
  const day = dayOf(Date.now());
  const rules = new Map<number, Map<number, NodeCount>>();
  for (const { rule, path } of decisions) {
    if (rule === null || !path) continue;
    const nodes = rules.get(rule) ?? new Map<number, NodeCount>();
    rules.set(rule, nodes);
    for (const [node, , mark] of [[0, 0, "T"] as const, ...path]) {
      const count = nodes.get(node) ?? { app, rule, day, node, reached: 0, passed: 0 };
      nodes.set(node, count);
      count.reached++;
      if (hasPassed(mark)) count.passed++;
    }
  }
  return [...rules.values()]
    .flatMap((nodes) => [...nodes.values()])
    .sort((a, b) => a.rule - b.rule || a.node - b.node);
}

async function addCounts(counts: NodeCount[]): Promise<void> {
  await database()
    .insertInto("decision_nodes")
    .values(counts)
    .onConflict((conflict) =>
      conflict.columns(["app", "rule", "day", "node"]).doUpdateSet({
        reached: sql`decision_nodes.reached + excluded.reached`,
        passed: sql`decision_nodes.passed + excluded.passed`,
      }),
    )
    .execute();
}

async function countDrops(app: number, dropped: number): Promise<void> {
  await database()
    .insertInto("decision_drops")
    .values({ app, day: dayOf(Date.now()), dropped })
    .onConflict((conflict) =>
      conflict
        .columns(["app", "day"])
        .doUpdateSet({ dropped: sql`decision_drops.dropped + excluded.dropped` }),
    )
    .execute();
}
