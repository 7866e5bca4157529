import {
  id,
  jsonObject,
  ruleNode,
  ruleSettings,
  state,
  versionNumber,
} from "@/lib/rules/core/schemas";
import { newTest } from "@/lib/rules/rule-tests/schemas";
import { ruleRuns } from "@/lib/rules/running/run-rules";
import { z } from "zod";

// These name only what programs may rely on for good. Answers hold more, for Floe's own pages.

export const done = z.object({});

export const moment = z.number().describe("Epoch milliseconds");

export const ruleAnswer = ruleSettings
  .extend({
    id,
    name: z.string(),
    scenes: z.array(z.string()),
    folder: z.string().describe("Folder names joined by `/`; empty at the top"),
    enabled: z.boolean(),
  })
  .meta({ title: "Rule" });

export const ruleTree = z.object({ rule: ruleAnswer, nodes: z.array(ruleNode) });

const ruleName = z.object({ id, name: z.string() });
const revision = z.string().describe("Send it with a save, a review or a publish");

export const ruleDocument = ruleTree.extend({
  revision,
  hasDraft: z.boolean().describe("Whether `rule` and `nodes` differ from what is published"),
  published: ruleTree.nullable().describe("Null until it is first published"),
  version: versionNumber.describe("The app's newest version"),
});

export const draftSaved = z.object({ revision, hasDraft: z.boolean() });

export const reservedIds = z.object({ first: id, count: z.int() });

export const organised = z.object({
  rules: z.array(id),
  version: versionNumber.optional().describe("Absent if no published rule changed"),
});

export const tryAnswer = z.object({ run: ruleRuns.element, ts: moment });

export const sceneAnswer = z.object({ runs: ruleRuns, ts: moment });

export const sceneList = z.object({
  scenes: z.array(z.object({ name: z.string(), rules: z.array(ruleName) })),
});

export const factList = z.object({
  facts: z.array(
    z.object({
      path: z.string().describe("Dotted, as in `order.total`"),
      label: z.string(),
      type: z.string().describe("Such as `number`, `text`, `boolean`, `date`, `list` or `object`"),
      allowed: z.array(z.union([z.string(), z.number()])).optional(),
    }),
  ),
  samples: z.array(z.object({ name: z.string(), facts: jsonObject })),
  timeZone: z.string().optional(),
});

export const savedTest = newTest.extend({ id: z.string() }).meta({ title: "RuleTest" });

export const testReport = z.object({
  rule: ruleName,
  outcomes: z.array(
    z.object({
      test: savedTest,
      status: z.enum(["passed", "failed", "skipped"]),
      mismatches: z.array(
        z.object({
          path: z.string().optional().describe("Absent for the rule's answer"),
          expected: z.unknown(),
          actual: z.unknown(),
        }),
      ),
      reason: z.string().optional().describe("Why it was skipped, or the error that it met"),
    }),
  ),
});

const problem = z.object({
  code: z.string(),
  severity: z.enum(["error", "warning"]).describe("An error blocks publishing"),
  message: z.string(),
  rule: z.number().optional(),
  node: z.number().optional(),
});

export const releaseCheck = z.object({
  problems: z.array(problem.meta({ title: "Problem" })),
  objections: z.array(
    z.object({
      code: z.string(),
      message: z.string(),
      waiver: z.string().describe("What lets it pass: `confirm`, `override`, `review` or `none`"),
    }),
  ),
});

export const publishPreview = releaseCheck.extend({
  revision: z.string().describe("Send it with the publish or review, to mean this very draft"),
  hasDraft: z.boolean(),
  alsoAffects: z.array(ruleName).describe("The rules that share a changed node"),
  tests: z.array(testReport),
});

const decision = z
  .object({
    id,
    rule: id.nullable().describe("Null for a run by `nid`"),
    version: versionNumber,
    at: moment,
    traceId: z.string(),
    state: state.nullable(),
    facts: jsonObject.describe("As they were given, less what is masked"),
    results: jsonObject.describe("What the rule set, by path"),
    error: z.string().optional(),
  })
  .meta({ title: "Decision" });

export const decisionPage = z.object({
  decisions: z.array(decision).describe("Newest first. A page may be short, or empty"),
  next: z.number().optional().describe("Send it as `before`; absent on the last page"),
});

export const openedDecision = z.object({
  decision,
  run: ruleRuns.element,
  nodes: z.array(ruleNode).describe("The nodes that the steps name, as they were then"),
});
