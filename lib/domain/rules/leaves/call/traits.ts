import type { JsonObject } from "@engine/json";
import { quoted } from "@engine/words";
import type { Wording } from "../../describe/wording";
import { changed } from "../../diff/difference";
import type { LeafTraits } from "../leaf-traits";

function describe({ rule }: JsonObject, { ruleName }: Wording): string {
  if (!rule) return "Run another rule";
  const name = ruleName?.(Number(rule));
  return name ? `Run the rule ${quoted(name)}` : `Run rule ${String(rule)}`;
}

export const callTraits: LeafTraits = {
  label: "Call",
  hint: "Runs another rule on the same facts.",
  fresh: { kind: "result", fields: { numbers: "decimal" } },
  describe,
  differences: (before, after, wording) => ({
    found: changed("Call", describe(before, wording), describe(after, wording)),
    fields: ["rule"],
  }),
  delegates: { idle: "that rule is switched off or outside its time window" },
};
