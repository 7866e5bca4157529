import { isObject, sameJson } from "@engine/json";
import { isPlain, type Members } from "@engine/roam/copy";
import { splitPath } from "@engine/roam/path";
import type { RuleRun } from "@engine/tree/request";
import { Distribution } from "./distribution";
import { itemTotals } from "./item-totals";
import type { BacktestSummary, Case, ChangedCase, Pair, ResultChange } from "./summary";

/** Facts beyond this many still make a case count as changed, but get no chart. */
const MOST_PLACES = 1000;
const MOST_DEPTH = 12;
const NOTHING: Members = Object.freeze({});

/** A fact that some run has set, or a record that holds one. */
interface Place {
  path: string;
  inner: Map<string, Place>;
  tally?: { values: Distribution; changed: number };
}

const memberOf = (holder: Members, key: string): unknown =>
  Object.hasOwn(holder, key) ? holder[key] : undefined;

const isRecord = (value: unknown): value is Members => isObject(value) && isPlain(value);

function isSame(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b) || (a == null && b == null)) return true;
  if (a instanceof Date || b instanceof Date) return JSON.stringify(a) === JSON.stringify(b);
  return sameJson(a, b);
}

/** Compares two versions' runs case by case, in memory that does not grow with the cases. */
export class Comparison {
  private total = 0;
  private changed = 0;
  private readonly failed = { before: 0, after: 0 };
  private readonly firstError: Partial<Pair<string>> = {};
  private readonly answers = { values: new Distribution(), changed: 0 };
  private readonly top: Place = { path: "", inner: new Map() };
  private readonly places: Place[] = [];

  /** The facts known to be `results` count in every case, also where a run leaves them as given. */
  constructor(results: readonly string[] = []) {
    for (const path of results) {
      splitPath(path).reduce((place, key) => this.placeIn(place, key), this.top);
    }
  }

  /** `before` is undefined for a rule that was never published. Returns the case if it changed. */
  add(item: Case, before: RuleRun | undefined, after: RuleRun): ChangedCase | undefined {
    this.total++;
    const changes: ResultChange[] = [];
    const [was, is] = [this.take("before", item, before), this.take("after", item, after)];
    this.walk(this.top, item.facts, was, is, changes, 1);

    const state = { before: before?.state ?? null, after: after.state };
    // A new rule that does not apply leaves things as they were without it.
    const answersAnew = before
      ? state.before !== state.after
      : state.after === "TRUE" || state.after === "SHUT_DOWN";
    if (answersAnew) this.answers.changed++;
    if (!answersAnew && changes.length === 0) return undefined;
    this.changed++;
    return { row: item.row, ts: item.ts, state, changes, facts: item.facts };
  }

  get progress(): { total: number; changed: number } {
    return { total: this.total, changed: this.changed };
  }

  /** The results that changed most come first. */
  summary(): BacktestSummary {
    const { total, changed, failed, firstError, answers } = this;
    const results = this.places.flatMap(({ path, tally }) =>
      tally
        ? {
            path,
            changed: tally.changed,
            total: tally.values.total(),
            bars: tally.values.bars(total),
          }
        : [],
    );
    return {
      total,
      changed,
      failed,
      firstError,
      answers: { path: "", changed: answers.changed, bars: answers.values.bars(total) },
      results: results.sort((a, b) => b.changed - a.changed),
    };
  }

  /** Counts a run's answer, and gives its facts. A failed run has no results. */
  private take(side: keyof Pair<unknown>, item: Case, run: RuleRun | undefined): Members {
    this.answers.values.add(side, run?.state);
    if (run?.state !== "SHUT_DOWN") return run?.facts ?? item.facts;
    this.failed[side]++;
    this.firstError[side] ??= run.error?.message;
    return item.facts;
  }

  private walk(
    place: Place,
    given: Members,
    before: Members,
    after: Members,
    changes: ResultChange[],
    depth: number,
  ): void {
    const visit = (key: string): void => {
      const [from, was, is] = [memberOf(given, key), memberOf(before, key), memberOf(after, key)];
      // A run hands back the very objects that it did not touch.
      if (from === was && from === is && !place.inner.has(key)) return;
      const inner = this.placeIn(place, key);
      const [a, b] = [was ?? NOTHING, is ?? NOTHING];
      if (isRecord(a) && isRecord(b) && (was ?? is) != null && depth < MOST_DEPTH) {
        return this.walk(inner, isRecord(from) ? from : NOTHING, a, b, changes, depth + 1);
      }
      if (!isSame(was, is))
        changes.push({ path: inner.path, before: was ?? null, after: is ?? null });
      const totals = itemTotals(from, was, is);
      if (!totals && place.inner.has(key)) count(inner, was, is);
      for (const { field, ...sums } of totals ?? [])
        count(this.placeIn(inner, field), sums.before, sums.after);
    };
    for (const key of Object.keys(before)) visit(key);
    for (const key of Object.keys(after)) if (!Object.hasOwn(before, key)) visit(key);
  }

  private placeIn(holder: Place, key: string): Place {
    const known = holder.inner.get(key);
    if (known) return known;
    const place: Place = { path: holder.path ? `${holder.path}.${key}` : key, inner: new Map() };
    if (this.places.length < MOST_PLACES) {
      holder.inner.set(key, place);
      this.places.push(place);
    }
    return place;
  }
}

function count(place: Place, before: unknown, after: unknown): void {
  const tally = (place.tally ??= { values: new Distribution(), changed: 0 });
  tally.values.add("before", before);
  tally.values.add("after", after);
  if (!isSame(before, after)) tally.changed++;
}
