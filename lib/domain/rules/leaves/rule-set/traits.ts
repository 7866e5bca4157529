import { sameJson } from "@engine/json";
import { counted } from "@engine/words";
import type { Difference } from "../../diff/difference";
import type { LeafTraits } from "../leaf-traits";
import { joinedText } from "./files";

export const ruleSetTraits: LeafTraits = {
  label: "Rule set",
  hint: "Runs rules written for Drools.",
  fresh: { kind: "result", fields: { drl: "", numbers: "decimal" } },
  describe(fields) {
    const rules = joinedText(fields).match(/^[ \t]*rule\s/gm)?.length;
    return rules ? `Apply a set of ${counted(rules, "rule")}` : "New rule set";
  },
  codeField: "drl",
  differences(before, after) {
    const subjects = [
      joinedText(before) !== joinedText(after) && "The code was edited",
      !sameJson(before.classes, after.classes) && "The Java classes are described differently",
    ];
    const found = subjects.flatMap((subject): Difference[] =>
      subject ? [{ kind: "changed", subject }] : [],
    );
    return { found, fields: ["drl", "files", "classes"] };
  },
};
