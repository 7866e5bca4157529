import { z } from "zod";
import { isObject, type JsonObject } from "../../json";
import { parseScript } from "../../script/parse-script";
import { tableSchema } from "../../table/table";
import * as zen from "../../zen/index";
import type { StepSettings } from "../../zen/steps/settings";
import type { LeafClass, LeafSetting, PreparedLeaf } from "../leaf";
import { LEAF } from "../names";
import { inZone, timeZoneField } from "../time-zone";

// A built-in leaf with a `step` is one of a GoRules model's, and runs as ZEN would run it. Each
// form lacks a field that release af877b0 requires, or has a value that it refuses.

const CHOOSE = "choose the rule to call";
const text = z.string().optional();
const flag = z.boolean().optional();

const settings: z.ZodType<StepSettings> = z.object({
  name: text,
  keep: flag,
  from: z.array(z.string()).optional(),
  inputField: text,
  loop: flag,
  outputPath: text,
  passThrough: flag,
  role: z.enum(["request", "pass", "stop", "response"]).optional(),
  schema: text,
});
const common = z.object({ step: settings, timeZone: timeZoneField });

type Form = Pick<LeafClass, "fields" | "prepare">;

function form<Own>(
  own: z.ZodType<Own>,
  prepare: (fields: Own, step: StepSettings, setting: LeafSetting) => PreparedLeaf,
): Form {
  return {
    fields: z.intersection(common, own),
    prepare(checked, setting) {
      const fields = checked as Own & z.infer<typeof common>;
      const expressions = inZone(setting.expressions, fields.timeZone);
      return prepare(fields, fields.step, { ...setting, expressions });
    },
  };
}

const rows = z.array(z.object({ key: z.string(), zen: z.string().nullish() })).optional();
const handler = z.object({
  language: z.literal("gorules"),
  source: z.string("write the function"),
  isModule: flag,
  libraries: z.record(z.string(), z.string()).optional(),
});

const FORMS: Record<string, Form> = {
  [LEAF.condition]: form(
    z.object({ zen: z.string("write the condition") }),
    (fields, step, { expressions }) => new zen.Branch(step, fields.zen, expressions),
  ),
  [LEAF.set]: form(
    z.object({ assignments: rows }),
    ({ assignments = [] }, step, { expressions }) =>
      step.role
        ? new zen.Passing(step)
        : new zen.Step(step, new zen.Expressions(assignments, expressions), expressions),
  ),
  [LEAF.table]: form(
    tableSchema.refine(
      ({ language, numbers }) => language === "zen" && numbers === "extended",
      'a GoRules table needs "language": "zen" and "numbers": "extended"',
    ),
    (table, step, { expressions }) =>
      new zen.Step(step, new zen.Rows(table, expressions), expressions),
  ),
  [LEAF.script]: form(handler, (written, step, { expressions, scripts }) => {
    parseScript(written.source);
    const leaf = new zen.Step(step, new zen.Handler(written, scripts), expressions);
    return Object.assign(leaf, { warmUp: () => scripts.sandbox.warmUp() });
  }),
  [LEAF.call]: form(
    z.object({ model: z.int(CHOOSE).positive(CHOOSE) }),
    ({ model }, step, { expressions }) =>
      Object.assign(new zen.Step(step, new zen.SubDecision(model), expressions), {
        calls: [model],
      }),
  ),
};

export function stepForm(name: string): Form | undefined {
  return FORMS[name];
}

/** How a class reads and sets up a node with these fields. */
export function formFor(found: LeafClass, fields: JsonObject): Form {
  return (isObject(fields.step) && found.asStep?.()) || found;
}
