import { jsonObject } from "@/lib/rules/core/schemas";
import { readRuleId } from "@engine/script/rule-id";
import { z } from "zod";

const MAX_SELECTORS = 100;
const CONTAINER = /^(\d{1,15})(?:[/-](.*))?$/s;
const RULE_ID = 'write the ids of the app and the rule as "APP-RULE", such as "1-2"';

/** A rule of an app: by its id, or the nearest of a type from a folder upwards. */
export type Selector = { app: number } & ({ id: number } | { type: string; folder: string });

const selector = z
  .object({
    ruleId: z.string(RULE_ID).nullish().describe('"APP-RULE", such as "1-2"'),
    containerId: z
      .union([z.string(), z.number()])
      .nullish()
      .describe('An app and any folders in it, such as "1/Europe/France"'),
    ruleType: z.string().nullish().describe("The nearest rule of this type, from there upwards"),
  })
  .transform(({ ruleId, containerId, ruleType }, { issues }): Selector => {
    const refuse = (message: string, ...path: string[]): never => {
      issues.push({ code: "custom", message, path, input: undefined });
      return z.NEVER;
    };
    if (ruleId != null) {
      const { app, rule = 0 } = readRuleId(ruleId) ?? {};
      return app === undefined ? refuse(RULE_ID, "ruleId") : { app, id: rule };
    }
    if (containerId == null || !ruleType) return refuse("give ruleId, or containerId and ruleType");
    const [, app, folder = ""] = CONTAINER.exec(String(containerId)) ?? [];
    if (app) return { app: Number(app), type: ruleType, folder };
    return refuse('write the app\'s id and any folders, such as "1/Europe"', "containerId");
  });

export const evalRequest = z
  .object({
    ruleSelectors: z
      .array(selector, "list the rules to evaluate")
      .min(1, "list at least one rule")
      .max(MAX_SELECTORS, `list at most ${MAX_SELECTORS} rules`),
    facts: jsonObject.default(() => ({})).describe("Each rule gets these as they are"),
  })
  .meta({ examples: [{ ruleSelectors: [{ ruleId: "1-2" }], facts: { order: { total: 120 } } }] });

const evaluatedSolution = z.object({
  solutionId: z.string(),
  conditionCombineLogic: z.enum(["AllTrue", "AnyTrue"]),
  trueConditions: z.array(
    z.object({
      id: z.string(),
      name: z.string(),
      meta: z.unknown().optional().describe("A script's `output.meta`"),
    }),
  ),
  solutionResult: z.object({
    id: z.string(),
    resultMode: z.enum(["Json", "Javascript"]),
    computedModel: z.unknown().describe("The script's output, or else the facts that were set"),
  }),
});
export type EvaluatedSolution = z.infer<typeof evaluatedSolution>;

export const evalAnswer = z.object({
  org: z.object({ id: z.string(), name: z.string(), activeState: z.literal("Active") }),
  engineMilliseconds: z.number().int(),
  ruleResults: z
    .array(
      z.object({
        ruleId: z.string(),
        ruleName: z.string(),
        evaluatedSolutions: z.array(evaluatedSolution).describe("Those whose conditions held"),
      }),
    )
    .describe("One for each selector, in order"),
  contextUid: z.string().describe("Names this evaluation, and is its runs' trace id"),
  jsLogs: z.array(z.string()).describe("What the scripts logged"),
});
export type EvalAnswer = z.infer<typeof evalAnswer>;
