import { Badge } from "@/components/ui/badge";
import type { Tone } from "@/components/ui/tone";
import type { ReviewStatus as Status } from "@/lib/rules/reviews/tables";
import type { ReviewSummary } from "@/lib/rules/reviews/views";
import {
  Ban,
  CalendarClock,
  Check,
  CircleAlert,
  CircleCheck,
  Hourglass,
  Undo2,
  X,
  type LucideIcon,
} from "lucide-react";
import type { ReactNode } from "react";

type Look = [words: string, tone: Tone, icon: LucideIcon];

const LOOKS: Record<Status, Look> = {
  waiting: ["In review", "warning", Hourglass],
  approved: ["Approved", "accent", Check],
  published: ["Published", "success", CircleCheck],
  rejected: ["Rejected", "danger", X],
  withdrawn: ["Withdrawn", "neutral", Undo2],
  outdated: ["Void", "neutral", Ban],
};

export function lookOf({ status, failure, scheduledFor }: ReviewSummary): Look {
  if (status === "approved" && failure) return ["Failed to publish", "danger", CircleAlert];
  return scheduledFor === undefined ? LOOKS[status] : ["Scheduled", "accent", CalendarClock];
}

export function ReviewStatus({ review }: { review: ReviewSummary }): ReactNode {
  const [words, tone, Icon] = lookOf(review);
  return (
    <Badge tone={tone} icon={<Icon />}>
      {words}
    </Badge>
  );
}
