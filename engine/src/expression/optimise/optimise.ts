import { spendBudget } from "../../budget";
import type { Unit } from "../compile/context";
import { whileCompiling } from "../compile/unit";
import { DEFAULT_LIMITS } from "../limits";
import { Failure } from "../runtime/failure";
import { Run, STEPS_BETWEEN_CLOCK_READS, type CompileOptions } from "../runtime/run";
import { MOST_OPEN_CALLS } from "./calls";
import type { Known } from "./known";
import { Variable } from "./slots";
import { HOPELESS } from "./source/emitter";
import type { FunctionSource } from "./source/function-source";
import { factToAssign, writeBody, writeReturning } from "./statements";
import { Writer, type Lessons, type Notes } from "./writer";

export interface Purpose {
  /** Writes what becomes of the value. It may still guard, so it must not change the facts. */
  finish(w: Writer, value: Known): void;
  /** The statements that ask the general path. */
  general: string;
  notes?: Notes;
}

const MOST_WRITINGS = 6;
/** The most digits that the general path can need for a number that doubles can stand for. */
const DIGITS_NEEDED = 400;
/** Code that never looks at the clock is sure to end within this. */
const MILLISECONDS_NEEDED = 1000;

/** How many steps may pass with no limit in sight. A character or an element made is a step too. */
function freeSteps(options: CompileOptions): number {
  const { limits } = new Run(options);
  if (limits.digits < DIGITS_NEEDED || limits.callDepth < MOST_OPEN_CALLS * 4) return -1;
  const untimed =
    limits.milliseconds < MILLISECONDS_NEEDED ? STEPS_BETWEEN_CLOCK_READS : DEFAULT_LIMITS.steps;
  return Math.min(untimed, limits.steps, limits.stringLength, limits.collectionSize);
}

function write(w: Writer, { finish, general, notes }: Purpose): string | undefined {
  w.notes = notes;
  for (const name of w.lessons.lateFacts)
    w.assigned.set(name, new Variable(w, name, factToAssign(w, name)));
  const value = writeReturning(w, w.names, () => writeBody(w, w.unit.tree, true));
  if (w.mustRewrite) return undefined;
  finish(w, value);
  const settle = (steps: string): string =>
    `if(${steps}>${STEPS_BETWEEN_CLOCK_READS})${w.call(spendBudget, `${steps}/16`)};`;
  return w.finish(settle, general);
}

/**
 * Statements that work out a source with inferred types, inlined functions and fused loops, and ask
 * the general path wherever a guess proves wrong. Undefined if they would always have to.
 */
export function optimise(unit: Unit, source: FunctionSource, purpose: Purpose): string | undefined {
  if (unit.survey.mutates) return undefined;
  const lessons: Lessons = { shapes: new Map(), lateFacts: new Set() };
  return whileCompiling(unit.options, () => {
    for (let writing = 0; writing < MOST_WRITINGS; writing++) {
      const w = new Writer(unit, source, freeSteps(unit.options), lessons);
      try {
        const written = write(w, purpose);
        if (written) return written;
      } catch (error) {
        if (error !== HOPELESS && !(error instanceof Failure)) throw error;
        if (!w.mustRewrite) return undefined;
      }
    }
    return undefined;
  });
}

/** A browser's bundle says no until it has fetched this file. */
export function hasOptimiser(): boolean {
  return true;
}
