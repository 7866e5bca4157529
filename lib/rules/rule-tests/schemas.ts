import type { RuleTest } from "@/lib/domain/rules/rule-tests/rule-test";
import { ruleParams } from "@/lib/platform/http/input";
import type { Json } from "@engine/json";
import { LAST_MOMENT } from "@engine/tree/request";
import { z } from "zod";
import { jsonObject, state } from "../core/schemas";

export const MAX_TESTS = 500;

export const testId = z.string().regex(/^[\w-]{1,64}$/, "use up to 64 letters, digits and dashes");
const value = z.unknown().refine((it) => it !== undefined, "give a value") as z.ZodType<Json>;

export const newTest = z.object({
  name: z.string().trim().min(1, "give the test a name").max(200),
  facts: jsonObject,
  ts: z.number().min(-LAST_MOMENT).max(LAST_MOMENT),
  expected: z.object({
    state: state.nullable(),
    facts: z.array(z.object({ path: z.string(), value })),
  }),
  ignored: z.array(z.string()).optional(),
});
export type NewTest = z.infer<typeof newTest>;

export const testChanges = z.object({
  tests: z
    .array(newTest.partial().extend({ id: testId }))
    .min(1)
    .max(MAX_TESTS),
});
export type TestChange = z.infer<typeof testChanges>["tests"][number];

export const testList: z.ZodType<RuleTest[]> = z
  .array(newTest.extend({ id: testId }))
  .max(MAX_TESTS)
  .refine((tests) => new Set(tests.map(({ id }) => id)).size === tests.length, {
    error: "give each test an id of its own",
  });

export const testParams = ruleParams.extend({ test: testId });
