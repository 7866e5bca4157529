import { sameJson, type JsonObject } from "../json";
import { callsAnyRule } from "../leaves/calls";
import { changedFacts } from "../roam/flatten";
import { reachedBy } from "../tree/check";
import type { Rule } from "../tree/model";
import type { Program } from "../tree/program";
import type { RuleRun } from "../tree/request";
import { RuleError } from "../tree/rule-error";
import type { Decision } from "./decision";
import { Masker } from "./mask";
import { ownCodeOf } from "./own-code";
import { pathFrom, type PathStep } from "./path";

const MOST_ERROR_CHARACTERS = 2000;
/** A server refuses a whole batch for one decision that nests deeper. */
const MOST_LEVELS = 62;
/** Nobody waits for a repeat, so one that takes long is given up. */
const AGAIN_MS = 5000;

/** The least that must be taken from a request before its caller goes on and changes the facts. */
export interface Note extends Pick<Decision, "version" | "at" | "ts"> {
  program: Program;
  traceId: string | undefined;
  runs: (Pick<RuleRun, "id" | "state" | "error"> & Pick<Decision, "path">)[];
  /** JSON: the facts given, and then those of each run. */
  facts: string;
}

const harmless = new WeakMap<Program, Map<number, boolean>>();

/** An application's own code may have effects, so a rule that can reach any is never run twice. */
export function canRunAgain(program: Program, rule: Rule): boolean {
  const known = harmless.get(program) ?? new Map<number, boolean>();
  harmless.set(program, known);
  if (!known.has(rule.id)) {
    const finders = [program.node.bind(program), program.rule.bind(program)] as const;
    const mayReachAny = reachedBy(rule, ...finders).nodes.some(callsAnyRule);
    known.set(rule.id, !mayReachAny && ownCodeOf(rule, ...finders).length === 0);
  }
  return known.get(rule.id) === true;
}

/** Runs by the root, which leaves out the rule's debug log. A failure is in the run. */
export async function explainAgain(
  program: Program,
  rule: Rule,
  facts: object,
  ts: number,
): Promise<RuleRun | undefined> {
  try {
    return (
      await program.run({ nid: rule.root, facts, ts, explain: true, timeoutMs: AGAIN_MS })
    )[0];
  } catch (error) {
    if (error instanceof RuleError) return error.runs[0];
    throw error;
  }
}

export function resultsOf(given: object, resulting: object): JsonObject {
  return Object.fromEntries(
    changedFacts(given, resulting).map(({ path, after }) => [path, after]),
  ) as JsonObject;
}

/** Explaining is slow, so the run is repeated here, and believed only if it ends the same way. */
async function pathOf(
  note: Note,
  run: Note["runs"][number],
  given: object,
  resulting: object,
): Promise<PathStep[] | undefined> {
  if (run.path) return run.path;
  if (run.error?.code === "timed_out" || run.error?.code === "aborted") return undefined;
  const { program, ts } = note;
  const rule = run.id === null || run.state === null ? undefined : program.rule(run.id);
  if (!rule || !canRunAgain(program, rule)) return undefined;
  const again = await explainAgain(program, rule, given, ts);
  const isSame = again?.state === run.state && sameJson(again.facts, resulting);
  return isSame ? pathFrom(again.steps ?? []) : undefined;
}

/** A request's decisions, masked and ready to leave the process. */
export async function writeUp(note: Note, mask: readonly string[]): Promise<Decision[]> {
  const { version, at, ts, traceId = crypto.randomUUID().replaceAll("-", "").slice(-16) } = note;
  const all = JSON.parse(note.facts) as JsonObject[];
  if (nestsDeeper(all, MOST_LEVELS)) throw new Error("The facts nest too deeply.");
  const masker = new Masker(mask);
  const [facts = {}, ...shown] = all
    .map((each) => masker.named(each))
    .map((each) => masker.copies(each));
  const decisions: Decision[] = [];
  for (const [index, run] of note.runs.entries()) {
    const results = resultsOf(facts, shown[index] ?? {});
    const path = await pathOf(note, run, all[0] ?? {}, all[index + 1] ?? {});
    const error = run.error && errorOf(run.error, mask);
    const { id: rule, state } = run;
    decisions.push({
      rule,
      version,
      at,
      ts,
      traceId: masker.copies(traceId).slice(0, 200),
      state,
      facts,
      results,
      error,
      path,
    });
  }
  return decisions;
}

function nestsDeeper(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((member) => nestsDeeper(member, levels - 1));
}

/** A message may quote any part of any value, so where facts are masked only its kind is kept. */
function errorOf(
  { code, message, node }: NonNullable<RuleRun["error"]>,
  mask: readonly string[],
): string {
  if (mask.length === 0) return message.slice(0, MOST_ERROR_CHARACTERS);
  return `Node ${node} failed (${code}). The message is not kept, since it may quote a masked fact.`;
}
