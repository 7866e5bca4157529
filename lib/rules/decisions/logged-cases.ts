import { database } from "@/lib/platform/db/database";
import { MASKED } from "@engine/decisions/mask";
import { setImmediate as nextTurn } from "node:timers/promises";
import { catchUp } from "./upkeep";

const PAGE = 500;

/** Counting stops here, since it takes as long as there are entries. */
export const MOST_COUNTED = 100_000;

const ofRule = (app: number, rule: number) =>
  database()
    .selectFrom("decisions")
    .where((on) => on.and({ app, rule }));

export async function countLogged(app: number, rule: number): Promise<number> {
  await catchUp(app);
  const { count } = await database()
    .selectFrom(ofRule(app, rule).select("id").limit(MOST_COUNTED).as("some"))
    .select((on) => on.fn.countAll<number>().as("count"))
    .executeTakeFirstOrThrow();
  return count;
}

/** A masked fact is missing, which misleads a rule less than the mark would. */
function unmarked(facts: string): string {
  if (!facts.includes(MASKED)) return facts;
  return JSON.stringify(
    JSON.parse(facts, (_key, value: unknown) => (value === MASKED ? undefined : value)),
  );
}

/** A rule's decisions as JSON Lines of cases, newest first. Those logged meanwhile are not among them. */
export async function* loggedCases(
  app: number,
  rule: number,
  signal?: AbortSignal,
): AsyncGenerator<string> {
  await catchUp(app);
  for (let below: number | undefined = Number.MAX_SAFE_INTEGER; below !== undefined;) {
    signal?.throwIfAborted();
    const rows: { id: number; ts: number; facts: string }[] = await ofRule(app, rule)
      .select(["id", "ts", "facts"])
      .where("id", "<", below)
      .orderBy("id", "desc")
      .limit(PAGE)
      .execute();
    yield rows
      .map(({ id, ts, facts }) => `{"row":${id},"ts":${ts},"facts":${unmarked(facts)}}\n`)
      .join("");
    below = rows.at(-1)?.id;
    await nextTurn();
  }
}
