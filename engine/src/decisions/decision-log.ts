import { Repeater, sleep } from "../client/repeater";
import { jsonSize } from "../json-size";
import { instancesAsJson, isInstance } from "../roam/instances";
import type { Program } from "../tree/program";
import type { RuleRun, RunRequest } from "../tree/request";
import { RuleError } from "../tree/rule-error";
import type { Decision, DecisionBatch, LogSettings } from "./decision";
import { pathFrom } from "./path";
import { writeUp, type Note } from "./write-up";

const PAUSE_MS = 1000;
const MOST_WAITING = 20_000;
const MOST_WAITING_CHARACTERS = 16_000_000;
const MOST_NOTE_CHARACTERS = 500_000;
const BATCH = 100;
const BATCH_CHARACTERS = 1_000_000;

/** Where a log gets its settings and leaves its batches. Either call may reject. */
export interface DecisionSink {
  readSettings(): Promise<LogSettings>;
  write(batch: DecisionBatch): Promise<void>;
}

const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

/**
 * Logs one app's decisions. A run only adds a note to a bounded queue; masking, tracing and writing
 * happen between runs. What does not fit, or cannot be written, is dropped and counted.
 */
export class DecisionLog {
  /** All that this log has lost, and how much of that the sink has been told. */
  private dropped = 0;
  private reported = 0;
  /** Until they are first read, every request is noted, and sampled later. */
  private settings: LogSettings | undefined;
  private waiting: Note[] = [];
  private characters = 0;
  private readonly repeater = new Repeater(
    () => this.drain(),
    (signal) => sleep(PAUSE_MS, signal),
  );

  constructor(
    private readonly sink: DecisionSink,
    private readonly source: string,
  ) {}

  async run(program: Program, version: number, request: RunRequest): Promise<RuleRun[]> {
    const runs = await program
      .run(request)
      .catch((error: unknown) => this.failed(program, version, request, error));
    this.record(program, version, request, runs);
    return runs;
  }

  runSync(program: Program, version: number, request: RunRequest): RuleRun[] {
    try {
      const runs = program.runSync(request);
      this.record(program, version, request, runs);
      return runs;
    } catch (error) {
      return this.failed(program, version, request, error);
    }
  }

  /** Never throws, and never waits. */
  record(program: Program, version: number, request: RunRequest, runs: readonly RuleRun[]): void {
    if (runs.length === 0 || (this.settings && !isSampled(this.settings))) return;
    const isFull =
      this.waiting.length >= MOST_WAITING || this.characters >= MOST_WAITING_CHARACTERS;
    const facts = isFull ? undefined : textOf(request, runs);
    if (facts === undefined || facts.length > MOST_NOTE_CHARACTERS) {
      this.dropped += runs.length;
      return;
    }
    const at = Date.now();
    const note: Note = {
      program,
      version,
      at,
      ts: request.ts ?? at,
      traceId: request.traceId ?? runs[0]?.traceId,
      runs: runs.map(({ id, state, error, steps }) => ({
        id,
        state,
        error,
        path: steps && pathFrom(steps),
      })),
      facts,
    };
    this.characters += sizeOf(note);
    this.waiting.push(note);
  }

  /** Reads the settings again, and writes what waits. */
  flush(): Promise<void> {
    return this.repeater.now();
  }

  async close(): Promise<void> {
    await this.flush();
    await this.repeater.stop();
  }

  private failed(program: Program, version: number, request: RunRequest, error: unknown): never {
    if (error instanceof RuleError) this.record(program, version, request, error.runs);
    throw error;
  }

  private async drain(): Promise<void> {
    // Without fresh settings a newly masked fact could leave, so the notes wait.
    const settings = await this.sink.readSettings().catch(() => undefined);
    if (!settings) return;
    if (!this.settings || !settings.enabled) {
      this.waiting = this.waiting.filter(() => isSampled(settings));
      this.characters = this.waiting.reduce((sum, note) => sum + sizeOf(note), 0);
      if (!settings.enabled) this.reported = this.dropped;
    }
    this.settings = settings;
    // Notes that arrive meanwhile wait for the next round, so that a flush ends.
    let left = this.waiting.length;
    while (left > 0 || this.reported < this.dropped) {
      const notes = this.takeBatch(left);
      left -= notes.length;
      if (!(await this.send(notes, settings)) || left === 0) return;
    }
  }

  private takeBatch(most: number): Note[] {
    let [count, size] = [0, 0];
    for (const note of this.waiting.slice(0, Math.min(most, BATCH))) {
      if (size >= BATCH_CHARACTERS) break;
      size += sizeOf(note);
      count++;
    }
    this.characters -= size;
    return this.waiting.splice(0, count);
  }

  private async send(notes: Note[], { mask }: LogSettings): Promise<boolean> {
    const decisions: Decision[] = [];
    for (const note of notes) {
      await nextTurn();
      await writeUp(note, mask).then(
        (some) => decisions.push(...some),
        () => (this.dropped += note.runs.length),
      );
    }
    const dropped = this.dropped - this.reported;
    try {
      await this.sink.write({ format: 1, source: this.source, decisions, dropped });
      this.reported += dropped;
      return true;
    } catch {
      this.dropped += decisions.length;
      return false;
    }
  }
}

/** Roughly its length as JSON. */
function sizeOf({ facts, runs }: Note): number {
  return runs.reduce((size, { path }) => size + 20 * (path?.length ?? 0), facts.length);
}

function isSampled({ enabled, samplePercent }: LogSettings): boolean {
  return enabled && Math.random() * 100 < samplePercent;
}

/** Undefined for facts that are far too large, or that JSON cannot hold, such as a loop. */
function textOf({ facts }: RunRequest, runs: readonly RuleRun[]): string | undefined {
  try {
    const all = [facts ?? {}, ...runs.map((run) => run.facts)];
    const most = 3 * MOST_NOTE_CHARACTERS;
    if (jsonSize(all, most) > most) return undefined;
    return holdsInstance(all) ? JSON.stringify(all, instancesAsJson) : JSON.stringify(all);
  } catch {
    return undefined;
  }
}

/** Looking first is several times faster than a replacer. */
function holdsInstance(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return isInstance(value) || Object.values(value).some(holdsInstance);
}
