import type { TaskStep, Vote } from "../definition";
import type { Effect, Moved, PersonTask, Process } from "../process";
import { managerOf, memberAt, userOf, type User, type World } from "../world";
import { after, openTasks } from "./give-tasks";
import { approvalsNeeded, holdersOf, isOpen, isPending, type Holder } from "./holders";

function withTask(process: Process, id: number, change: Partial<PersonTask>): Process {
  const tasks = process.tasks?.map((task) => (task.id === id ? { ...task, ...change } : task));
  return { ...process, tasks };
}

/** Whether one more vote of this kind settles the step. */
export function settles(step: TaskStep, { tasks = [] }: Process, vote: Vote): boolean {
  const needed = approvalsNeeded(step, tasks);
  const approvals = tasks.filter(({ status }) => status === "approve").length;
  if (vote === "approve") return approvals + 1 >= needed;
  if (vote === "decide" || step.rejection === "ends") return true;
  return approvals + tasks.filter(isPending).length - 1 < needed;
}

export function castVote(
  step: TaskStep,
  process: Process,
  holder: Holder,
  vote: Vote,
  world: World,
): Moved {
  const cast = { status: vote, by: userOf(holder.person), for: holder.for && userOf(holder.for) };
  return openTasks(step, withTask(process, holder.task.id, cast), world);
}

/** Gives a task to someone; or, with nobody, back to its role. */
export function handOver(process: Process, task: number, to: User | undefined, by: number): Moved {
  const isNews = to?.id !== by && process.tasks?.some((each) => each.id === task && isOpen(each));
  return {
    process: withTask(process, task, { person: to }),
    effects: isNews ? [{ kind: "notice", about: "task", task }] : [],
  };
}

/** The next reminder or deadline. */
export function nextAlarm({ tasks = [] }: Process): number | undefined {
  const times = tasks
    .filter(isOpen)
    .flatMap(({ remindAt, dueAt, isOverdue }) =>
      [remindAt ?? [], (!isOverdue && dueAt) || []].flat(),
    );
  return times.length > 0 ? Math.min(...times) : undefined;
}

/** The task in new hands, unless there are none that may have it. */
function escalated(
  step: TaskStep,
  process: Process,
  task: PersonTask,
  world: World,
): PersonTask | undefined {
  const { escalate_to: to } = step;
  const { people } = world;
  const person =
    to?.kind === "manager"
      ? managerOf(people, task.person?.id, to.level)
      : memberAt(people, to?.kind === "person" && to.email);
  const role = to?.kind === "role" ? to.role : undefined;
  const handed = { ...task, label: role ?? task.label, role, person: person && userOf(person) };
  return holdersOf(step, process, handed, world).length > 0 ? handed : undefined;
}

/** Reminds, and escalates what is overdue. */
export function soundAlarms(step: TaskStep, before: Process, world: World): Moved {
  let process = before;
  const effects: Effect[] = [];
  for (const task of (before.tasks ?? []).filter(isOpen)) {
    const isLate = !task.isOverdue && (task.dueAt ?? Infinity) <= world.now;
    if (!isLate && (task.remindAt ?? Infinity) > world.now) continue;
    const handed = isLate ? escalated(step, process, task, world) : undefined;
    const times = {
      remindAt: after(step.remind_every, world),
      isOverdue: task.isOverdue || isLate,
    };
    process = withTask(process, task.id, { ...handed, ...times });
    const about = handed ? "escalation" : isLate ? "overdue" : "reminder";
    effects.push({ kind: "notice", about, task: task.id });
  }
  return { process, effects };
}
