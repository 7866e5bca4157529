import { z } from "zod";
import type { JsonObject } from "../../json";
import type { LeafClass } from "../leaf";
import { LEAF } from "../names";

const CHOOSE = "choose the rule to call";

const fields = z.object({
  // Ice's forms store every field as text until they know its type.
  rule: z.preprocess(
    (id) => (typeof id === "string" && /^\d+$/.test(id) ? Number(id) : id),
    z.int(CHOOSE).positive(CHOOSE),
  ),
});

/** A GoRules sub-decision has no `rule`, which an older engine would call on the same facts. */
function idField({ step }: JsonObject): "model" | "rule" {
  return step ? "model" : "rule";
}

/** Takes stored fields. NaN if no rule has been chosen. */
export function calledRule(fields: JsonObject): number {
  return Number(fields[idField(fields)]);
}

export const callLeaf: LeafClass<z.infer<typeof fields>> = {
  name: LEAF.call,
  label: "Call a rule",
  description: "Runs another rule on the same facts and takes its answer.",
  kinds: ["result", "flow", "none"],
  fields,
  prepare: ({ rule }) => ({
    calls: [rule],
    mayWait: true,
    run: (run, step, mayWait) => run.call(rule, step, mayWait),
  }),
  calling: {
    ids: (fields) => [calledRule(fields)].filter((id) => id > 0),
    redirect: (fields, newId) => ({ ...fields, [idField(fields)]: newId(calledRule(fields)) }),
  },
};
