import type { Definition, EventName, Vote } from "./definition";
import type { FieldValues } from "./field-values";
import type { RunningTimer } from "./timers";
import type { User } from "./world";

/** One vote that a step waits for. With neither a role nor a person, nobody was found for it. */
export interface PersonTask {
  /** Its place among the step's tasks. */
  id: number;
  /** Whom the step asked for, as in "finance" or "The requester's manager". */
  label: string;
  role?: string;
  /** Whoever it was given to, or claimed it. */
  person?: User;
  status: "later" | "open" | Vote;
  /** Who voted, and in whose place if as a deputy. */
  by?: User;
  for?: User;
  dueAt?: number;
  remindAt?: number;
  /** Its deadline has passed, and people were told. */
  isOverdue?: boolean;
}

/** A process that this one started and waits for. */
export interface Child {
  id: string;
  title: string;
  /** The state that it ended in. */
  end?: string;
}

/** What only workflows with tasks, automatic actions or children need to remember. */
export interface Work {
  tasks?: PersonTask[];
  children?: Child[];
  /** Rules have yet to choose the people, or children have yet to start. */
  isPreparing?: boolean;
  /** Who acted in which state, on the way that led here. */
  acted?: { state: string; person: number }[];
  /** Automatic actions in a row. */
  hops?: number;
  parent?: { id: string; depth: number };
}

export interface Process extends Work {
  id: string;
  owner: number;
  state: string;
  /** Counts the states that it has entered, which tells one stay in a state from the next. */
  visit: number;
  fields: FieldValues;
  timers: RunningTimer[];
}

export type Notice = "task" | "reminder" | "overdue" | "escalation";

/** What is still to do after a step. The timers to run are in the process. */
export type Effect =
  | { kind: "event"; state: string; name: EventName; index: number }
  | { kind: "action"; state: string; name: string }
  | { kind: "prepare" }
  | { kind: "notice"; about: Notice; task: number }
  | { kind: "cancel"; child: string }
  | { kind: "delete" };

export interface Moved {
  process: Process;
  effects: Effect[];
}

/** A process before its first step. */
export function newProcess(definition: Definition, id: string, owner: number): Process {
  return { id, owner, state: definition.start_state, visit: 0, fields: [], timers: [] };
}
