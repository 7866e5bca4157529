import { queueMail, quotation } from "@/lib/access/mail/outbox";
import { sendsMail } from "@/lib/access/mail/settings";
import { isEndState, titleOf, workflowTitle } from "@/lib/domain/workflows/definition";
import { previewOf } from "@/lib/domain/workflows/field-words";
import { lettersOf, type Letter } from "@/lib/domain/workflows/letters";
import type { Effect } from "@/lib/domain/workflows/process";
import type { World } from "@/lib/domain/workflows/world";
import type { Cause } from "../processes/history";
import type { StoredProcess } from "../processes/process-rows";
import { ownerOfApp } from "../world";

interface News {
  before: StoredProcess;
  after: StoredProcess;
  effects: Effect[];
  world: World;
  cause?: Cause;
}

const WORDS: Record<Letter["about"], { subject: string; opening: string }> = {
  task: { subject: "Waiting for you", opening: "This waits for you." },
  reminder: { subject: "Reminder", opening: "This still waits for you." },
  overdue: { subject: "Overdue", opening: "This waits for you, and its deadline has passed." },
  escalation: {
    subject: "Escalated to you",
    opening: "This was not done by its deadline, so it has come to you.",
  },
  decision: { subject: "News of your request", opening: "Your request has moved on." },
};

const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ");

function linesOf({ after, world, cause }: News, { about, task, for: away }: Letter): string[] {
  const { definition } = after.version;
  const { zone: timeZone } = world.calendar;
  const due =
    task?.dueAt &&
    new Date(task.dueAt).toLocaleString("en-GB", {
      timeZone,
      dateStyle: "long",
      timeStyle: "short",
    });
  const facts = [
    ["Request", workflowTitle(definition)],
    ["From", after.row.owner_name],
    ["Now", titleOf(after.state)],
    ...(due ? [["Due", `${due} (${timeZone})`]] : []),
    ...previewOf(definition, after.process.fields, world.people).map(({ title, text }) => [
      title,
      text,
    ]),
  ];
  const said = cause?.message
    ? ["", oneLine(`${cause.user.name} wrote:`), ...quotation(cause.message).slice(1)]
    : [];
  const opening = isEndState(definition, after.state.name)
    ? "Your request has ended."
    : WORDS[about].opening;
  const why = away ? [oneLine(`You stand in for ${away.name}.`)] : [];
  return [opening, ...why, "", ...facts.map((fact) => oneLine(fact.join(": "))), ...said];
}

/** Queues the mail for a step, in the step's own transaction. */
export async function tellPeople(news: News): Promise<void> {
  if (!sendsMail()) return;
  const { before, after, effects, world, cause } = news;
  const { app, ref, owner_name } = after.row;
  const { definition } = after.version;
  const letters = lettersOf(
    definition,
    before.process,
    { process: after.process, effects },
    world,
    cause?.user.id,
  );
  for (const letter of cause?.kind === "version" ? letters.filter(({ task }) => task) : letters) {
    const isDecision = letter.about === "decision";
    const title = workflowTitle(definition);
    await queueMail(
      await ownerOfApp(app),
      letter.to.map(({ email }) => email),
      {
        subject: `${WORDS[letter.about].subject}: ${isDecision ? `${title}, ${titleOf(after.state)}` : `${title} from ${owner_name}`}`,
        lines: linesOf(news, letter),
        path: isDecision ? `/apps/${app}/processes/${ref}` : `/inbox?app=${app}&process=${ref}`,
      },
    );
  }
}
