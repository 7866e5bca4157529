import type { TaskStep } from "../definition";
import type { PersonTask, Process } from "../process";
import { deputyOf, type Member, type World } from "../world";

/** Someone who can do a task now. */
export interface Holder {
  task: PersonTask;
  person: Member;
  /** Whoever they stand in for. */
  for?: Member;
}

export const isOpen = ({ status }: PersonTask): boolean => status === "open";
export const isPending = ({ status }: PersonTask): boolean =>
  status === "open" || status === "later";

/** Those who have no vote in the step at all. */
export function excludedFrom(step: TaskStep, { owner, acted = [] }: Process): number[] {
  const earlier = step.exclude_earlier ? acted.map(({ person }) => person) : [];
  const others = earlier.filter((person) => person !== owner);
  return step.requester_votes ? others : [owner, ...others];
}

/** One person has one vote, so those who have voted or hold another task are barred too. */
export function barredFrom(step: TaskStep, process: Process, task: PersonTask): Set<number> {
  const others = (process.tasks ?? []).filter(({ id }) => id !== task.id);
  const taken = others.flatMap((other) =>
    isPending(other) ? [other.person] : [other.by, other.for],
  );
  return new Set([...excludedFrom(step, process), ...taken.flatMap((user) => user?.id ?? [])]);
}

export function holdersOf(
  step: TaskStep,
  process: Process,
  task: PersonTask,
  world: World,
): Holder[] {
  const barred = barredFrom(step, process, task);
  const isAsked = ({ id, roles }: Member): boolean =>
    task.person ? task.person.id === id : task.role !== undefined && roles.includes(task.role);
  const asked = world.people.filter((person) => isAsked(person) && !barred.has(person.id));
  const deputies = asked.flatMap((away) => {
    const person = deputyOf(away, world);
    const standsIn = person && !barred.has(person.id) && !asked.includes(person);
    return standsIn ? [{ task, person, for: away }] : [];
  });
  return [...asked.map((person) => ({ task, person })), ...deputies];
}

/** The task that this person's vote would go to: their own, or else the hardest one to fill. */
export function taskHeldBy(
  step: TaskStep | undefined,
  process: Process,
  id: number,
  world: World,
): Holder | undefined {
  if (!step) return undefined;
  const held = (process.tasks ?? []).filter(isOpen).flatMap((task) => {
    const holders = holdersOf(step, process, task, world);
    const own = holders.find(({ person }) => person.id === id);
    return own ? [{ own, others: holders.length }] : [];
  });
  const rank = ({ own }: (typeof held)[number]): number => Number(own.for !== undefined);
  return held.sort((a, b) => rank(a) - rank(b) || a.others - b.others)[0]?.own;
}

export function approvalsNeeded({ needs }: TaskStep, tasks: PersonTask[]): number {
  return typeof needs === "number" ? needs : tasks.length;
}
