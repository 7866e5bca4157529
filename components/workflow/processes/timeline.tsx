import { Badge } from "@/components/ui/badge";
import { Time } from "@/components/ui/time";
import { toneClasses, type Tone } from "@/components/ui/tone";
import { CANCELLED, stateNamed } from "@/lib/domain/workflows/definition";
import { titleAmong } from "@/lib/domain/workflows/edit/wording";
import type { Call, HistoryEntry } from "@/lib/workflows/processes/history";
import type { ProcessView } from "@/lib/workflows/views/process-view";
import type { TaskView } from "@/lib/workflows/views/task-views";
import clsx from "clsx";
import {
  AlarmClock,
  ArrowRight,
  Check,
  CircleAlert,
  Flag,
  Forward,
  LoaderCircle,
  MessageSquare,
  Pencil,
  Play,
  Send,
  Wrench,
} from "lucide-react";
import { CommentForm } from "./comment-form";
import type { ReactNode } from "react";
import { Changes } from "./changes";
import { RetryButton } from "./retry-button";
import { RuleDecision } from "./rule-decision";

interface MomentProps {
  icon: ReactNode;
  tone?: Tone;
  heading: ReactNode;
  at: number;
  children?: ReactNode;
}

function Moment({ icon, tone = "neutral", heading, at, children }: MomentProps): ReactNode {
  return (
    <li className="group/moment relative flex gap-3 pb-5 last:pb-0">
      <span className="absolute top-6 bottom-0 left-3 border-l group-last/moment:hidden" />
      <span
        className={clsx(
          "grid size-6 shrink-0 place-items-center rounded-full border border-current/15 *:size-3.5",
          toneClasses[tone],
        )}
      >
        {icon}
      </span>
      <div className="flex min-w-0 flex-1 flex-col gap-2 pt-0.5 wrap-anywhere">
        <div className="flex items-baseline justify-between gap-3">
          <p>{heading}</p>
          <Time value={at} className="shrink-0 text-xs text-muted" />
        </div>
        {children}
      </div>
    </li>
  );
}

function CallNote({ call: { type, to } }: { call: Call }): ReactNode {
  return (
    <p className="text-muted">
      {type === "redis" ? "Sent on the Redis channel" : "Called"}{" "}
      <bdi className="font-mono text-xs">{to}</bdi>
    </p>
  );
}

function Step({ process, step }: { process: ProcessView; step: HistoryEntry }): ReactNode {
  const { definition } = process;
  const { kind, user, from, to, action = "" } = step;
  const actions = [from ?? "", to].flatMap((name) => stateNamed(definition, name)?.actions ?? []);
  const note = <bdi>{step.note}</bdi>;
  const states = [...definition.states, CANCELLED];
  const who = <bdi className="font-medium">{user.name}</bdi>;
  const { icon, heading } = {
    start: { icon: <Play />, heading: <>{who} started it</> },
    timer: { icon: <AlarmClock />, heading: "A timer ran" },
    action: {
      icon: <Check />,
      heading: (
        <>
          {who} {user.id === 0 ? "ran" : "chose"}{" "}
          <bdi className="font-medium">{titleAmong(actions, action)}</bdi>
          {step.for && (
            <>
              , for <bdi>{step.for.name}</bdi>
            </>
          )}
        </>
      ),
    },
    move: {
      icon: <Wrench />,
      heading: (
        <>
          {who} {to === CANCELLED.name ? "cancelled it" : "moved it"}
        </>
      ),
    },
    version: {
      icon: <Wrench />,
      heading: (
        <>
          {who} {note}
        </>
      ),
    },
    correction: { icon: <Pencil />, heading: <>{who} corrected it</> },
    comment: { icon: <MessageSquare />, heading: <>{who} wrote</> },
    hand: {
      icon: <Forward />,
      heading: (
        <>
          {who} {note}
        </>
      ),
    },
    alarm: { icon: <AlarmClock />, heading: note },
    child: { icon: <Flag />, heading: note },
  }[kind];
  return (
    <Moment
      icon={icon}
      tone={kind === "action" ? "accent" : "neutral"}
      heading={heading}
      at={step.at}
    >
      {from !== null && from !== to && (
        <p className="flex flex-wrap items-center gap-1.5">
          <Badge>{titleAmong(states, from)}</Badge>
          <ArrowRight
            role="img"
            aria-hidden={false}
            aria-label="to"
            className="size-3.5 text-muted"
          />
          <Badge tone="accent">{titleAmong(states, to)}</Badge>
        </p>
      )}
      {step.message && (
        <blockquote dir="auto" className="rounded-lg bg-subtle px-2.5 py-1.5 whitespace-pre-wrap">
          {step.message}
        </blockquote>
      )}
      <Changes process={process} step={step} />
      {step.rule && <RuleDecision app={process.app} rule={step.rule} />}
      {step.call && <CallNote call={step.call} />}
      {step.response && (
        <p>
          <span className="text-muted">Answer:</span> <bdi>{step.response}</bdi>
        </p>
      )}
    </Moment>
  );
}

const TASK_LOOKS = {
  running: {
    icon: <LoaderCircle className="animate-spin" />,
    tone: "neutral",
    words: "is under way",
  },
  done: { icon: <Send />, tone: "neutral", words: "was delivered" },
  failed: { icon: <CircleAlert />, tone: "danger", words: "failed" },
} as const;

function Task({ app, task }: { app: number; task: TaskView }): ReactNode {
  const { words, ...look } = TASK_LOOKS[task.status];
  const heading = (
    <>
      <bdi className="font-medium">{task.title}</bdi>
      {task.kind === "action" && task.user.id !== 0 && (
        <>
          {" "}
          by <bdi>{task.user.name}</bdi>
        </>
      )}{" "}
      {words}
      {task.attempts > 1 && ` (${task.attempts} attempts)`}
    </>
  );
  return (
    <Moment {...look} heading={heading} at={task.createdAt}>
      {task.call && <CallNote call={task.call} />}
      {task.error && task.status !== "done" && (
        <p className="text-danger">
          <bdi>{task.error}</bdi>
        </p>
      )}
      {task.canRetry && task.kind === "event" && (
        <div>
          <RetryButton app={app} task={task} />
        </div>
      )}
    </Moment>
  );
}

export function Timeline({ process }: { process: ProcessView }): ReactNode {
  return (
    <>
      {process.timelineIsCut && <p className="mb-4 text-muted">Earlier steps are left out.</p>}
      <ol aria-label="Timeline">
        {process.timeline.map((item, index) =>
          item.type === "step" ? (
            <Step key={index} process={process} step={item.step} />
          ) : (
            <Task key={index} app={process.app} task={item.task} />
          ),
        )}
      </ol>
      <CommentForm process={process} />
    </>
  );
}
