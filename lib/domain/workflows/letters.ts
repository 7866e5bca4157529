import { automaticAction, getState, isEndState, stateNamed, type Definition } from "./definition";
import type { Moved, Notice, PersonTask, Process } from "./process";
import { admitsEveryone } from "./spellings";
import { awaitedIn } from "./stranded";
import { holdersOf } from "./tasks/holders";
import type { Member, World } from "./world";

/** Who is told what after a step. */
export interface Letter {
  about: Notice | "decision";
  to: Member[];
  task?: PersonTask;
  /** Whoever they stand in for. */
  for?: Member;
}

/** Someone who could do several of the tasks is told of one. */
function aboutTasks(definition: Definition, { process, effects }: Moved, world: World): Letter[] {
  const { task: step } = getState(definition, process.state);
  const told = new Set<Member>();
  return effects.flatMap((effect) => {
    const task = effect.kind === "notice" && process.tasks?.[effect.task];
    if (!step || !task) return [];
    const letters: Letter[] = [];
    for (const { person, for: away } of holdersOf(step, process, task, world)) {
      if (!told.has(person)) letters.push({ about: effect.about, to: [person], task, for: away });
      told.add(person);
    }
    return letters;
  });
}

/** Nobody is told of what they did themselves, nor everyone of an action that is open to all. */
function aboutArrival(
  definition: Definition,
  before: Process,
  process: Process,
  world: World,
  by?: number,
): Letter[] {
  const state = getState(definition, process.state);
  const actions = state.actions.filter(
    ({ access_role }) => !admitsEveryone(access_role) || !admitsEveryone(state.access_role),
  );
  const awaited = awaitedIn(definition, { ...state, actions }, world.people, process.owner).filter(
    ({ id }) => id !== by,
  );
  const isDecided =
    isEndState(definition, state.name) ||
    (stateNamed(definition, before.state)?.task && !automaticAction(state));
  const owner = world.people.filter(
    (person) => person.id === process.owner && person.id !== by && !awaited.includes(person),
  );
  return [
    { about: "task", to: awaited },
    { about: "decision", to: isDecided && !process.parent ? owner : [] },
  ];
}

export function lettersOf(
  definition: Definition,
  before: Process,
  moved: Moved,
  world: World,
  by?: number,
): Letter[] {
  const hasMoved = moved.process.visit !== before.visit;
  const arrival = hasMoved ? aboutArrival(definition, before, moved.process, world, by) : [];
  return [...aboutTasks(definition, moved, world), ...arrival].filter(({ to }) => to.length > 0);
}
