import { combine } from "./combine";
import { sameDraft, type Draft } from "./draft";

const STEPS_KEPT = 200;

/** A draft with its past and its undone future. Drafts share their nodes, so steps are cheap. */
export interface History<T = Draft> {
  past: readonly T[];
  present: T;
  future: readonly T[];
  /** The key under which the next edit may join the latest step. */
  merge?: string;
}

export function startHistory<T>(present: T): History<T> {
  return { past: [], present, future: [] };
}

/** Makes `next` the present. An edit that changed nothing is no step. */
export function record(history: History, next: Draft, merge?: string): History {
  return sameDraft(history.present, next) ? history : addStep(history, next, merge);
}

export function addStep<T>(history: History<T>, next: T, merge?: string): History<T> {
  const joins = merge !== undefined && merge === history.merge;
  const past = joins ? history.past : [...history.past.slice(1 - STEPS_KEPT), history.present];
  return { past, present: next, future: [], merge };
}

export function undo<T>(history: History<T>): History<T> {
  const { past, present, future } = history;
  const previous = past.at(-1);
  if (!previous) return history;
  return { past: past.slice(0, -1), present: previous, future: [present, ...future] };
}

export function redo<T>(history: History<T>): History<T> {
  const [next, ...future] = history.future;
  if (!next) return history;
  return { past: [...history.past, history.present], present: next, future };
}

const STEPS_CARRIED = 20;

/**
 * The latest steps with someone else's change carried into each, so that undo takes back only
 * one's own edits. It ends at the first step that their change cannot be combined with.
 */
export function carriedOver(history: History, base: Draft, theirs: Draft, present: Draft): History {
  const past: Draft[] = [];
  for (const step of history.past.slice(-STEPS_CARRIED).reverse()) {
    const carried = combine(base, step, theirs);
    if (!carried) break;
    past.unshift(carried);
  }
  return { past, present, future: [] };
}
