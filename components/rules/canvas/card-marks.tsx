import { toneClasses, type Tone } from "@/components/ui/tone";
import type { Mark } from "@/lib/domain/rules/edit/marks";
import type { Problem } from "@engine/tree/problem";
import clsx from "clsx";
import {
  ArrowLeftRight,
  Check,
  CircleAlert,
  CircleDashed,
  Clock,
  LifeBuoy,
  Link2,
  Minus,
  Pencil,
  Plus,
  PowerOff,
  Shield,
  Split,
  TriangleAlert,
  X,
  type LucideIcon,
} from "lucide-react";
import type { ReactNode } from "react";
import type { BadgeKind, FaceBadge } from "./face";
import { OUTCOME_WORDS, type Outcome } from "./outcomes";

/** What is pinned to a card's top edge. None of it changes the card's size. */
export interface CardMarks {
  mark?: Mark;
  outcome?: Outcome;
  problem?: Problem;
  label?: string;
}

type Look = [tone: Tone, icon: LucideIcon];

const BADGE_LOOKS: Record<BadgeKind, Look> = {
  off: ["neutral", PowerOff],
  inverse: ["warning", ArrowLeftRight],
  window: ["neutral", Clock],
  guard: ["neutral", Shield],
  error: ["neutral", LifeBuoy],
  parallel: ["neutral", Split],
  shared: ["neutral", Link2],
};

export const OUTCOME_LOOKS: Record<Outcome, Look> = {
  true: ["success", Check],
  false: ["warning", X],
  done: ["success", Check],
  idle: ["neutral", Minus],
  none: ["neutral", Minus],
  failed: ["danger", CircleAlert],
  handled: ["danger", CircleAlert],
  window: ["neutral", Clock],
  guard: ["warning", Shield],
  off: ["neutral", PowerOff],
  unreached: ["neutral", CircleDashed],
};

const MARK_LOOKS: Record<Mark, Look> = {
  added: ["accent", Plus],
  changed: ["accent", Pencil],
  removed: ["danger", Minus],
};
const MARK_WORDS: Record<Mark, string> = { added: "New", changed: "Changed", removed: "Removed" };

const PROBLEM_LOOKS: Record<Problem["severity"], Look> = {
  error: ["danger", CircleAlert],
  warning: ["warning", TriangleAlert],
};
const PROBLEM_WORDS = { error: "Problem", warning: "Warning" };

function Pill({
  look,
  hint,
  children,
}: {
  look?: Look;
  hint?: string;
  children: string;
}): ReactNode {
  const [tone, Icon] = look ?? ["neutral"];
  return (
    <span
      title={hint}
      className={clsx(
        "inline-flex h-4.5 min-w-0 items-center gap-1 rounded-full border border-current/25 px-1.5 text-[11px] leading-none font-medium",
        toneClasses[tone],
      )}
    >
      {Icon && <Icon className="size-2.5 stroke-[2.5]" />}
      <bdi className="truncate leading-4">{children}</bdi>
    </span>
  );
}

interface CardBadgesProps {
  badges: readonly FaceBadge[];
  className: string;
}

export function CardBadges({ badges, className }: CardBadgesProps): ReactNode {
  if (badges.length === 0) return null;
  return (
    <span className={clsx("flex gap-1", className)}>
      {badges.map(({ kind, text, hint }) => (
        <Pill key={kind} look={BADGE_LOOKS[kind]} hint={hint}>
          {text}
        </Pill>
      ))}
    </span>
  );
}

export function CardPins(props: CardMarks & { className?: string }): ReactNode {
  const { mark, outcome, problem, label, className = "inset-x-2 -top-2.5 justify-end" } = props;
  return (
    <span className={clsx("absolute flex gap-1", className)}>
      {problem && (
        <Pill look={PROBLEM_LOOKS[problem.severity]} hint={problem.message}>
          {PROBLEM_WORDS[problem.severity]}
        </Pill>
      )}
      {mark && <Pill look={MARK_LOOKS[mark]}>{MARK_WORDS[mark]}</Pill>}
      {label && <Pill>{label}</Pill>}
      {outcome && <Pill look={OUTCOME_LOOKS[outcome]}>{OUTCOME_WORDS[outcome]}</Pill>}
    </span>
  );
}
