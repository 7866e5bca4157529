import { Callout } from "@/components/ui/callout";
import type { RuleName } from "@/lib/rules/core/rule-document";
import { listed, quoted } from "@engine/words";
import type { ReactNode } from "react";

export function AlsoAffects({ rules }: { rules: readonly RuleName[] }): ReactNode {
  if (rules.length === 0) return null;
  const names = rules.map(({ id, name }) => (name ? quoted(name) : `rule ${id}`));
  return (
    <Callout tone="warning" title="Other rules change too">
      A step that changes here is shared with {listed(names, "and", 12)}.
    </Callout>
  );
}
