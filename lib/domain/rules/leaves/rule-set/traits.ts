import { counted } from "@engine/words";
import type { LeafTraits } from "../leaf-traits";
import { textIn } from "../stored-fields";

export const ruleSetTraits: LeafTraits = {
  label: "Rule set",
  hint: "Runs rules written for Drools.",
  fresh: { kind: "result", fields: { drl: "", numbers: "decimal" } },
  describe({ drl }) {
    const rules = textIn(drl).match(/^[ \t]*rule\s/gm)?.length;
    return rules ? `Apply a set of ${counted(rules, "rule")}` : "New rule set";
  },
  codeField: "drl",
};
