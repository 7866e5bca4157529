import { counted, listed } from "@engine/words";
import { fieldNamed, titleOf, type Assignee, type Definition, type TaskStep } from "../definition";
import type { Moved, PersonTask, Process } from "../process";
import { memberAt, type Member } from "../world";
import { managerTitle } from "./give-tasks";

export function assigneeInWords(
  definition: Definition,
  to: Assignee,
  people: Member[] = [],
): string {
  switch (to.kind) {
    case "role":
      return to.each ? `Each of ${to.role ?? "a role"}` : (to.role ?? "A role");
    case "person":
      return memberAt(people, to.email)?.name ?? to.email ?? "A person";
    case "field":
      return titleOf(fieldNamed(definition, to.field) ?? { name: to.field ?? "a field" });
    case "manager":
      return managerTitle(to.level, "their");
    case "rule":
      return "Chosen by a rule";
  }
}

/** @example stepInWords(definition, step) // "finance and legal" */
export function stepInWords(definition: Definition, { to, needs }: TaskStep): string {
  const names = to.map((each) =>
    assigneeInWords(
      definition,
      needs === "all" || needs === "turns"
        ? each
        : { ...each, ...(each.kind === "role" && { each: false }) },
    ),
  );
  if (names.length === 0) return "Nobody is asked yet";
  if (needs === "turns") return names.join(", then ");
  if (needs === "all") return listed(names);
  return needs === 1 ? listed(names, "or") : `${needs} of ${listed(names)}`;
}

export function progressInWords({ needs }: TaskStep, tasks: PersonTask[]): string {
  const needed = typeof needs === "number" ? needs : tasks.length;
  return `${tasks.filter(({ status }) => status === "approve").length} of ${counted(needed, "approval")}`;
}

export function holderInWords(task: PersonTask | undefined): string {
  return task?.person?.name ?? task?.label ?? "";
}

/** What a step did about reminders and deadlines. */
export function alarmsInWords(before: Process, { process, effects }: Moved): string {
  const sentences = effects.flatMap((effect) => {
    if (effect.kind !== "notice") return [];
    const [was, is] = [before, process].map(({ tasks }) => tasks?.[effect.task]);
    const who = holderInWords(was);
    if (effect.about === "escalation")
      return `The overdue task of ${who} went to ${holderInWords(is)}.`;
    return effect.about === "overdue"
      ? `The task of ${who} is overdue.`
      : `A reminder fell due for ${who}.`;
  });
  return sentences.join(" ");
}
