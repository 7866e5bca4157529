import { factInWords } from "../../describe/values";
import { usesIn } from "../../facts/uses";
import type { LeafTraits } from "../leaf-traits";
import { textIn } from "../stored-fields";

export const scriptTraits: LeafTraits = {
  label: "Script",
  hint: "Works something out in code.",
  fresh: { kind: "result", fields: { language: "aviator", source: "", numbers: "decimal" } },
  describe({ key, language }, { facts }) {
    const name = language === "javascript" ? "JavaScript" : "a script";
    return textIn(key) ? `Work out ${factInWords(textIn(key), facts)} with ${name}` : `Run ${name}`;
  },
  codeField: "source",
  uses: ({ language, source }) => (language === "aviator" ? usesIn(source) : []),
};
