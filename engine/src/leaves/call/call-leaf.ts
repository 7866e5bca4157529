import { z } from "zod";
import type { LeafClass } from "../leaf";

const CHOOSE = "choose the rule to call";

const fields = z.object({
  // Ice's forms store every field as text until they know its type.
  rule: z.preprocess(
    (id) => (typeof id === "string" && /^\d+$/.test(id) ? Number(id) : id),
    z.int(CHOOSE).positive(CHOOSE),
  ),
});

export const callLeaf: LeafClass<z.infer<typeof fields>> = {
  name: "floe.Call",
  label: "Call a rule",
  description: "Runs another rule on the same facts and takes its answer.",
  kinds: ["result", "flow", "none"],
  fields,
  prepare: ({ rule }) => ({
    calls: [rule],
    mayWait: true,
    run: (run, step, mayWait) => run.call(rule, step, mayWait),
  }),
};
