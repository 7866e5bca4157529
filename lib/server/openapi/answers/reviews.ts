import { id, versionNumber } from "@/lib/rules/core/schemas";
import { z } from "zod";
import { moment, releaseCheck, ruleTree, testReport } from "./rules";

const review = z.object({
  id,
  rule: id.nullable().describe("The rule whose draft it is; null for any other change"),
  title: z.string(),
  note: z.string(),
  status: z.enum(["waiting", "approved", "published", "rejected", "withdrawn", "outdated"]),
  authors: z.array(z.string()).describe("All who edited it, then the one who submitted it"),
  createdAt: moment,
  scheduledFor: moment.optional(),
  version: versionNumber.nullable().describe("The version that it became"),
});

export const submitted = z.object({ review: id });

export const reviewList = z.object({
  reviews: z.array(review),
  hasMore: z.boolean(),
  required: z.boolean().describe("Whether the app publishes only what is approved"),
});

export const reviewDetail = review.extend({
  changes: z.array(z.object({ id, before: ruleTree.nullable(), after: ruleTree.nullable() })),
  events: z.array(
    z.object({
      at: moment,
      by: z.string(),
      step: z.string().describe("Such as `submit`, `comment`, `approve` or `reject`"),
      text: z.string(),
    }),
  ),
  now: z
    .object({ check: releaseCheck, tests: z.array(testReport) })
    .optional()
    .describe("While it is open: what else stands in its way"),
});
