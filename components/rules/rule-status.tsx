import { Pencil, PowerOff } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { RuleSummary } from "@/lib/rules/list-rules";

type RuleStatusProps = Pick<RuleSummary, "published" | "enabled" | "hasDraft">;

export function RuleStatus({ published, enabled, hasDraft }: RuleStatusProps): ReactNode {
  return (
    <span className="flex items-center gap-1.5">
      {published && enabled && <Badge tone="success">Live</Badge>}
      {!enabled && <Badge icon={<PowerOff />}>Off</Badge>}
      {hasDraft && (
        <Badge tone="warning" icon={<Pencil />}>
          {published ? "Unpublished changes" : "Never published"}
        </Badge>
      )}
    </span>
  );
}
