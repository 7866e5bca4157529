import { listed } from "@engine/words";
import { permittedActions } from "./access";
import {
  ADMIN,
  getState,
  titleOf,
  type Action,
  type Assignee,
  type Definition,
} from "./definition";
import { planChildren } from "./mapping";
import { lettersOf } from "./letters";
import { newProcess, type Process } from "./process";
import { faultOfLoop, followArrows, processFacts, voteMove } from "./routing";
import { faultOfReply, step, type Move, type Reply } from "./step";
import type { Chosen } from "./tasks/give-tasks";
import { taskHeldBy } from "./tasks/holders";
import { alarmsInWords } from "./tasks/wording";
import { TASK_ALARM } from "./timers";
import { acceptedValues, type ActionInput } from "./validate-input";
import type { Member, World } from "./world";

// A process that runs in the designer alone: the server's own step, on a clock that is set by hand.

type Fault = { error: string };

export interface Taken {
  action: Action;
  input: ActionInput;
  /** Absent when Floe takes it. */
  by?: Member;
}

export interface Trial {
  definition: Definition;
  process: Process;
  world: World;
  log: { at: number; text: string; isFault?: boolean }[];
  /** An action that waits for the answer of another system, which the designer gives. */
  asking?: Taken;
}

/** Rules run on the server. */
export interface Rules {
  decide(process: Process, taken: Taken): Promise<{ reply: Reply } | Fault>;
  choose(process: Process, rule: number): Promise<Assignee[] | Fault>;
}

const MOST_TIMER_RUNS = 200;

function logged(trial: Trial, text: string, isFault?: boolean): Trial {
  return text ? { ...trial, log: [...trial.log, { at: trial.world.now, text, isFault }] } : trial;
}

async function move(
  before: Trial,
  made: Move,
  note: string,
  rules: Rules,
  by?: Member,
): Promise<Trial> {
  const { definition, world } = before;
  const taken = step(definition, before.process, made, world);
  const { process, effects } = taken;
  const arrival =
    process.visit === before.process.visit
      ? ""
      : ` Now: ${titleOf(getState(definition, process.state))}.`;
  const isAlarm = made.kind === "timer" && made.index === TASK_ALARM;
  let trial = logged(
    { ...before, process, asking: undefined },
    isAlarm ? alarmsInWords(before.process, taken) : (note + arrival).trim(),
  );
  const told = lettersOf(definition, before.process, taken, world, by?.id).flatMap(({ to }) =>
    to.map(({ name }) => name),
  );
  if (told.length > 0) trial = logged(trial, `Mail would go to ${listed(told)}.`);
  for (const effect of effects) {
    if (effect.kind === "prepare") trial = await prepare(trial, rules);
    const action =
      effect.kind === "action" &&
      getState(definition, effect.state).actions.find(({ name }) => name === effect.name);
    if (action) trial = await take(trial, { action, input: { fields: [] } }, rules);
  }
  return trial;
}

async function prepare(trial: Trial, rules: Rules): Promise<Trial> {
  const { definition, process, world } = trial;
  const state = getState(definition, process.state);
  const chosen: Chosen = {};
  for (const to of state.task?.to ?? []) {
    if (to.kind !== "rule" || to.rule === undefined) continue;
    const people = await rules.choose(process, to.rule);
    if ("error" in people) return logged(trial, people.error, true);
    chosen[to.rule] = people;
  }
  const planned =
    state.children &&
    planChildren(state.children, processFacts(definition, process, [], world), world);
  if (planned && "error" in planned) return logged(trial, planned.error, true);
  const children = planned?.map(({ workflow }, at) => ({ id: String(at), title: workflow }));
  return move(trial, { kind: "prepared", chosen, children }, "", rules);
}

export function startTrial(
  definition: Definition,
  owner: Member,
  world: World,
  rules: Rules,
): Promise<Trial> {
  const trial = { definition, world, process: newProcess(definition, "trial", owner.id), log: [] };
  return move(trial, { kind: "start" }, `${owner.name} started it.`, rules, owner);
}

export function actionsOf(
  { definition, process, world, asking }: Trial,
  { id, roles }: Member,
): Action[] {
  const state = getState(definition, process.state);
  const mayVote = taskHeldBy(state.task, process, id, world) !== undefined;
  const who = { roles, admin: roles.includes(ADMIN), owner: id === process.owner, mayVote };
  return asking ? [] : permittedActions(definition, state, who);
}

const noteOf = ({ action, by }: Taken): string =>
  `${by ? `${by.name} chose` : "Floe ran"} ${titleOf(action)}.`;

/** Ends an action with where it leads, or with why it fails. */
export function answer(
  trial: Trial,
  taken: Taken,
  reply: Reply | Fault,
  rules: Rules,
): Promise<Trial> {
  const { action, input, by } = taken;
  const fault =
    "error" in reply ? reply : faultOfReply(trial.definition, action, reply, trial.process.fields);
  const made = { kind: "action" as const, action, fields: input.fields, by: by && [by.id] };
  if (!fault) return move(trial, { ...made, reply: reply as Reply }, noteOf(taken), rules, by);
  const failed = logged(
    { ...trial, asking: undefined },
    `${titleOf(action)} failed. ${fault.error}`,
    true,
  );
  if (!action.failure_state || faultOfLoop(trial.process, action)) return Promise.resolve(failed);
  const way = {
    action: { ...action, set_fields: undefined },
    reply: { state: action.failure_state, fields: [] },
  };
  return move(failed, { ...made, ...way }, "", rules, by);
}

export async function take(trial: Trial, sent: Taken, rules: Rules): Promise<Trial> {
  const { definition, process, world } = trial;
  const { action, by } = sent;
  const fields = acceptedValues(definition, action, sent.input.fields, process.fields, world);
  const taken = { ...sent, input: { ...sent.input, fields } };
  const holder =
    action.vote &&
    by &&
    taskHeldBy(getState(definition, process.state).task, process, by.id, world);
  if (holder) {
    const vote = voteMove(definition, process, action, { fields, holder }, world);
    return "error" in vote
      ? logged(trial, vote.error, true)
      : move(trial, vote, noteOf(taken), rules, by);
  }
  const loop = faultOfLoop(process, action);
  if (loop || action.type === "local")
    return answer(
      trial,
      taken,
      loop ?? followArrows(definition, process, action, { sent: fields }, world),
      rules,
    );
  if (action.type !== "rule") return { ...trial, asking: taken };
  const decided = await rules.decide(process, taken);
  return answer(trial, taken, "error" in decided ? decided : decided.reply, rules);
}

export function endChild(trial: Trial, id: string, end: string, rules: Rules): Promise<Trial> {
  return move(
    trial,
    { kind: "child", id, end },
    `A process that it started ended in ${titleOf({ name: end })}.`,
    rules,
  );
}

/** Lets time pass, with every timer on the way. It stops where another system must answer. */
export async function waitUntil(before: Trial, until: number, rules: Rules): Promise<Trial> {
  const at = (trial: Trial, now: number): Trial => ({
    ...trial,
    world: { ...trial.world, now: Math.max(now, trial.world.now) },
  });
  let trial = before;
  for (let runs = 0; runs < MOST_TIMER_RUNS && !trial.asking; runs++) {
    const [next] = trial.process.timers.toSorted((a, b) => a.dueAt - b.dueAt);
    if (!next || next.dueAt > until) return at(trial, until);
    trial = await move(
      at(trial, next.dueAt),
      { kind: "timer", index: next.index },
      "A timer ran.",
      rules,
    );
  }
  return trial;
}
