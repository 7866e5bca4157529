import { AlarmClock, CircleDot, Flag, LoaderCircle } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Time } from "@/components/ui/time";
import { Badge } from "@/components/ui/badge";
import { glimpseInWords } from "@/lib/domain/workflows/field-words";
import type { ProcessSummary } from "@/lib/workflows/views/process-summary";

export function StateBadge({ process }: { process: ProcessSummary }): ReactNode {
  const { finished, running, stateTitle } = process;
  const [Icon, word] = running
    ? [LoaderCircle, "Working"]
    : finished
      ? [Flag, "Finished"]
      : [CircleDot, "Open"];
  const icon = (
    <Icon
      role="img"
      aria-hidden={false}
      aria-label={word}
      className={running ? "animate-spin" : undefined}
    />
  );
  return (
    <Badge tone={finished ? "neutral" : "accent"} icon={icon} className="max-w-48!">
      {stateTitle}
    </Badge>
  );
}

/** The first fields of a process, which tell it from the others in a list. */
export function Preview({ process }: { process: ProcessSummary }): ReactNode {
  return process.preview.map((glimpse, index) => (
    <span key={index} title={glimpse.title}>
      {index > 0 && " · "}
      <bdi>{glimpseInWords(glimpse)}</bdi>
    </span>
  ));
}

export function DueNote({ dueAt }: { dueAt: number }): ReactNode {
  const [now] = useState(Date.now);
  if (dueAt <= now)
    return (
      <Badge tone="warning" icon={<AlarmClock />}>
        Overdue
      </Badge>
    );
  return (
    <span className="shrink-0 text-xs text-muted">
      Due <Time value={dueAt} />
    </span>
  );
}
