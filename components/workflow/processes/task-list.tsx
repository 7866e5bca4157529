import { Badge } from "@/components/ui/badge";
import { Time } from "@/components/ui/time";
import type { TaskStep } from "@/lib/domain/workflows/definition";
import type { PersonTask } from "@/lib/domain/workflows/process";
import { progressInWords } from "@/lib/domain/workflows/tasks/wording";
import { Check, CircleDashed, CircleDot, X } from "lucide-react";
import type { ReactNode } from "react";

const LOOKS = {
  later: { icon: <CircleDashed />, tone: "neutral", word: "Later" },
  open: { icon: <CircleDot />, tone: "accent", word: "Waiting" },
  approve: { icon: <Check />, tone: "success", word: "Approved" },
  reject: { icon: <X />, tone: "danger", word: "Rejected" },
  decide: { icon: <Check />, tone: "neutral", word: "Decided" },
} as const;

function detailOf({ label, role, person, by, for: away }: PersonTask): string | undefined {
  if (away) return `for ${away.name}`;
  if (!by && !person) return role === undefined ? "nobody was found" : "anyone in this role";
  return label === (by ?? person)?.name ? undefined : label;
}

interface TaskListProps<Task extends PersonTask> {
  step: TaskStep;
  tasks: Task[];
  /** The task that the reader's vote goes to. */
  own?: number;
  controls?: (task: Task) => ReactNode;
  /** For a clock other than the reader's. */
  showsExactTime?: boolean;
}

/** Who is asked in a step, and how far they are. */
export function TaskList<Task extends PersonTask>({
  step,
  tasks,
  own,
  controls,
  showsExactTime,
}: TaskListProps<Task>): ReactNode {
  return (
    <div className="flex flex-col gap-1.5">
      {tasks.length > 1 && <p className="text-muted">{progressInWords(step, tasks)}</p>}
      <ul aria-label="Tasks" className="divide-y rounded-lg border">
        {tasks.map((task) => {
          const { word, ...look } = LOOKS[task.status];
          const isLate = task.status === "open" && task.isOverdue;
          return (
            <li
              key={task.id}
              className="flex min-h-10 flex-wrap items-center gap-x-2 gap-y-1 px-2.5 py-1.5"
            >
              <span className="min-w-32 flex-1 wrap-anywhere">
                <bdi className="font-medium">{(task.by ?? task.person)?.name ?? task.label}</bdi>{" "}
                <span className="text-xs text-muted">
                  <bdi>
                    {[detailOf(task), task.id === own && "yours"].filter(Boolean).join(" · ")}
                  </bdi>
                </span>
                {task.status === "open" && task.dueAt && (
                  <span className="block text-xs text-muted">
                    Due <Time exact={showsExactTime} value={task.dueAt} />
                  </span>
                )}
              </span>
              {controls?.(task)}
              <Badge {...look} tone={isLate ? "warning" : look.tone}>
                {isLate ? "Overdue" : word}
              </Badge>
            </li>
          );
        })}
      </ul>
    </div>
  );
}
