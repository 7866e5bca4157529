import { z } from "zod";
import { badInput } from "../refusal";

const FAULTS_SHOWN = 5;

export const ID = /^\d{1,15}$/;

/** An id in a path or a query. */
export const idText = z.string().regex(ID, "must be a whole number").transform(Number);

export const ruleParams = z.object({ rule: idText });

/** Checks input against its schema, and names each member at fault. */
export function parseInput<T>(schema: z.ZodType<T>, value: unknown, place: string): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const issues = parsed.error.issues.slice(0, FAULTS_SHOWN).map((issue) => ({
    path: z.core.toDotPath(issue.path),
    message: issue.message.replace(/\.$/, ""),
  }));
  const faults = issues.map(({ path, message }) => `${path || place}: ${message}.`);
  throw badInput(faults.join(" "), { issues });
}

/** A parameter given more than once becomes a list. */
export function queryOf(request: Request): Record<string, string | string[] | undefined> {
  const { searchParams } = new URL(request.url);
  return Object.fromEntries(
    [...new Set(searchParams.keys())].map((key) => {
      const values = searchParams.getAll(key);
      return [key, values.length > 1 ? values : values[0]];
    }),
  );
}
