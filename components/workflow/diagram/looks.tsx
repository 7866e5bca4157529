import type { Row, Stage } from "@/lib/domain/workflows/edit/diagram";
import clsx from "clsx";
import {
  AlarmClock,
  Check,
  CircleDot,
  CornerDownRight,
  Globe,
  Split,
  Undo2,
  X,
  Flag,
  Link2,
  ListTree,
  MousePointerClick,
  Play,
  Radio,
  Webhook,
  type LucideIcon,
} from "lucide-react";
import type { ReactNode } from "react";

export const ROW_LOOKS: Record<Row["kind"], { Icon: LucideIcon; word: string }> = {
  local: { Icon: MousePointerClick, word: "Action" },
  rule: { Icon: ListTree, word: "Asks a rule" },
  hook_url: { Icon: Webhook, word: "Calls a hook" },
  redis: { Icon: Radio, word: "Asks through Redis" },
  http: { Icon: Globe, word: "Sends an HTTP request" },
  automatic: { Icon: Split, word: "Goes on by itself" },
  approve: { Icon: Check, word: "Approval" },
  reject: { Icon: X, word: "Rejection" },
  decide: { Icon: Undo2, word: "Ends the step" },
  route: { Icon: CornerDownRight, word: "Condition" },
  alias: { Icon: Link2, word: "Uses an alias" },
  timer: { Icon: AlarmClock, word: "Timer" },
};

const STAGE_LOOKS: Record<Stage, { Icon: LucideIcon; colours: string }> = {
  start: { Icon: Play, colours: "bg-accent text-on-accent" },
  middle: { Icon: CircleDot, colours: "bg-accent-soft text-accent-ink" },
  end: { Icon: Flag, colours: "bg-hover text-ink" },
};

export function StageTile({ stage }: { stage: Stage }): ReactNode {
  const { Icon, colours } = STAGE_LOOKS[stage];
  return (
    <span className={clsx("grid size-6.5 shrink-0 place-items-center rounded-md", colours)}>
      <Icon />
    </span>
  );
}
