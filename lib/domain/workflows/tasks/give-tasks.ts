import { addSpan } from "../calendar";
import {
  fieldNamed,
  titleOf,
  type Assignee,
  type Definition,
  type Span,
  type TaskStep,
} from "../definition";
import { valueOf } from "../field-values";
import type { Effect, Moved, PersonTask, Process } from "../process";
import { managerOf, memberAt, userOf, type Member, type World } from "../world";
import { excludedFrom, isOpen } from "./holders";

type Seat = Pick<PersonTask, "label" | "role" | "person">;

/** Whom each of a step's rules chose, by the rule's id. */
export type Chosen = Record<number, Assignee[]>;

export function managerTitle(level: number, whose = "The requester's"): string {
  return level > 2
    ? `${whose} manager, ${level} levels up`
    : `${whose} ${"manager's ".repeat(level - 1)}manager`;
}

interface Asking {
  definition: Definition;
  process: Process;
  people: Member[];
  excluded: number[];
  chosen: Chosen;
}

/** Someone who cannot be found leaves an empty seat: an approval is never skipped in silence. */
function seatsOf(assignee: Assignee, asking: Asking): Seat[] {
  const { definition, process, people, excluded, chosen } = asking;
  const seat = (label: string, person?: Member): Seat[] => [
    { label, person: person && userOf(person) },
  ];
  switch (assignee.kind) {
    case "role": {
      const { role = "", each } = assignee;
      const members = people.filter(
        ({ id, roles }) => roles.includes(role) && !excluded.includes(id),
      );
      if (!each || members.length === 0) return [{ label: role, role }];
      return members.flatMap((person) => seat(role, person));
    }
    case "person": {
      const person = memberAt(people, assignee.email);
      return seat(person?.name ?? assignee.email ?? "", person);
    }
    case "field": {
      const { field: name = "" } = assignee;
      const label = titleOf(fieldNamed(definition, name) ?? { name });
      return seat(label, memberAt(people, valueOf(process.fields, name)));
    }
    case "manager":
      return seat(managerTitle(assignee.level), managerOf(people, process.owner, assignee.level));
    case "rule":
      return (chosen[assignee.rule ?? 0] ?? []).flatMap((each) => seatsOf(each, asking));
  }
}

export function after(span: Span | undefined, { now, calendar }: World): number | undefined {
  const moment = span ? addSpan(now, span, calendar) : now;
  return moment > now ? moment : undefined;
}

/** Opens the tasks whose turn has come. */
export function openTasks(step: TaskStep, process: Process, world: World): Moved {
  const tasks = process.tasks ?? [];
  const later = tasks.filter(({ status }) => status === "later");
  const opening = step.needs !== "turns" ? later : tasks.some(isOpen) ? [] : later.slice(0, 1);
  const times = { dueAt: after(step.due, world), remindAt: after(step.remind_every, world) };
  const open = (task: PersonTask): PersonTask =>
    opening.includes(task) ? { ...task, status: "open", ...times } : task;
  return {
    process: { ...process, tasks: tasks.map(open) },
    effects: opening.map(({ id }): Effect => ({ kind: "notice", about: "task", task: id })),
  };
}

export function giveTasks(
  definition: Definition,
  step: TaskStep,
  process: Process,
  world: World,
  chosen: Chosen = {},
): Moved {
  const asking = {
    definition,
    process,
    people: world.people,
    excluded: excludedFrom(step, process),
    chosen,
  };
  const seats = step.to
    .flatMap((assignee) => seatsOf(assignee, asking))
    .filter(
      ({ person }, at, all) =>
        !person || all.findIndex((other) => other.person?.id === person.id) === at,
    );
  const least = typeof step.needs === "number" ? step.needs : 1;
  // "Two of finance" is two tasks for that role.
  const pool = seats.length === 1 && seats[0]?.role !== undefined ? seats[0] : undefined;
  while (seats.length < least) seats.push(pool ?? { label: "One more approver" });
  const tasks = seats.map((seat, id): PersonTask => ({ id, ...seat, status: "later" }));
  return openTasks(step, { ...process, tasks }, world);
}
