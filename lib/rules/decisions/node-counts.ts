import { database } from "@/lib/platform/db/database";
import { readLogSettings } from "./settings";
import { catchUp } from "./upkeep";

export interface NodeCounts {
  enabled: boolean;
  /** The logged decisions whose path is known. */
  decisions: number;
  /** A node that is not here was never reached. */
  nodes: { node: number; reached: number; passed: number }[];
}

/** How often each of a rule's nodes was reached and passed, within the time of retention. */
export async function nodeCounts(app: number, rule: number): Promise<NodeCounts> {
  await catchUp(app);
  const rows = await database()
    .selectFrom("decision_nodes")
    .select(({ fn }) => ["node", fn.sum("reached").as("reached"), fn.sum("passed").as("passed")])
    .where((on) => on.and({ app, rule }))
    .groupBy("node")
    .orderBy("node")
    .execute();
  // PostgreSQL gives sums as text.
  const [all, ...nodes] = rows.map((row) => ({
    node: row.node,
    reached: Number(row.reached),
    passed: Number(row.passed),
  }));
  return { enabled: (await readLogSettings(app)).enabled, decisions: all?.reached ?? 0, nodes };
}
