import { Badge } from "@/components/ui/badge";
import type { RuleSummary } from "@/lib/rules/core/list-rules";
import { Pencil, PowerOff } from "lucide-react";
import type { ReactNode } from "react";

interface RuleStatusProps extends Pick<RuleSummary, "published" | "enabled" | "hasDraft"> {
  /** Where the draft itself is on screen, "Live" beside it would mislead. */
  draftOnly?: boolean;
}

export function RuleStatus({
  published,
  enabled,
  hasDraft,
  draftOnly,
}: RuleStatusProps): ReactNode {
  return (
    <span className="flex items-center gap-1.5">
      {published && enabled && !(draftOnly && hasDraft) && <Badge tone="success">Live</Badge>}
      {!enabled && <Badge icon={<PowerOff />}>Off</Badge>}
      {hasDraft && (
        <Badge tone="accent" icon={<Pencil />}>
          {published ? "Draft" : "Draft, never published"}
        </Badge>
      )}
    </span>
  );
}
