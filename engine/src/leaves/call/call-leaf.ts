import { z } from "zod";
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
    ids: ({ rule }) => [Number(rule)].filter((id) => id > 0),
    redirect: (fields, newId) => ({ ...fields, rule: newId(Number(fields.rule)) }),
  },
};
