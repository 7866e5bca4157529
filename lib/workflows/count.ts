import { sql, type SelectQueryBuilder } from "kysely";

/** How many rows a query has, whatever it selects. */
export async function countOf<Tables, From extends keyof Tables, Row>(
  query: SelectQueryBuilder<Tables, From, Row>,
): Promise<number> {
  const counted = query
    .clearSelect()
    .select(sql<number>`count(*)`.as("total"))
    .$castTo<{ total: number }>();
  return (await counted.executeTakeFirstOrThrow()).total;
}
