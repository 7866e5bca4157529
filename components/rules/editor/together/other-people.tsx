import { Avatar } from "@/components/ui/avatar";
import { listed } from "@engine/words";
import type { ReactNode } from "react";
import { useOpenRuleState } from "../open-rule-context";

const MOST_SHOWN = 3;

/** Who else has the rule open. */
export function OtherPeople(): ReactNode {
  const others = useOpenRuleState((state) => state.others);
  const names = others.map(({ name }) => name);
  const words = `${listed(names, "and", 6)} ${names.length === 1 ? "is" : "are"} here too`;
  return (
    <span role="status" aria-label="Also here" className="flex items-center empty:hidden">
      {others.length > 0 && (
        <span title={words} className="flex items-center gap-1.5 text-xs text-muted">
          <span className="flex -space-x-1">
            {others.slice(0, MOST_SHOWN).map(({ id, name }) => (
              <Avatar key={id} name={name} className="ring-2 ring-surface" />
            ))}
          </span>
          <bdi className="max-w-56 truncate max-xl:sr-only">{words}</bdi>
        </span>
      )}
    </span>
  );
}
