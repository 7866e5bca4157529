import { Fault } from "./tree/fault";
import type { RunRequest } from "./tree/request";
import { running } from "./tree/run/running";

/** A timer cannot be set for longer. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * What a whole request may use, across its rules and their leaves. Once it is spent it stays so,
 * and no error handling can turn that into an answer.
 */
export class Budget {
  fault: Fault | undefined;
  /** The work so far, roughly, in steps of an expression. */
  protected steps = 0;
  /** The time spent waiting for leaves. */
  protected waitedMs = 0;
  protected readonly startedAt = performance.now();
  private readonly waiters = new Set<(fault: Fault) => void>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    protected readonly timeoutMs = Infinity,
    private readonly signal?: AbortSignal,
  ) {}

  static of({ timeoutMs, signal }: RunRequest): Budget {
    if (timeoutMs != null && !(typeof timeoutMs === "number" && timeoutMs > 0))
      throw new TypeError('A run\'s "timeoutMs" must be a number above 0.');
    if (signal != null && typeof signal.addEventListener !== "function")
      throw new TypeError('A run\'s "signal" must be an AbortSignal.');
    return new Budget(timeoutMs ?? undefined, signal ?? undefined);
  }

  /** It reads the clock, so call it once for many steps. */
  spend(steps: number): void {
    this.steps += steps;
    this.fault ??= this.overrun(performance.now() - this.startedAt);
    if (this.fault) throw this.fault;
  }

  /** Waits for a leaf, but no longer than the budget lasts. */
  wait<T>(awaited: PromiseLike<T>): Promise<T> {
    const since = performance.now();
    return new Promise<T>((resolve, reject) => {
      if (this.waiters.size === 0) this.watch(since);
      this.waiters.add(reject);
      const done = (): void => {
        this.waitedMs += performance.now() - since;
        this.waiters.delete(reject);
        if (this.waiters.size === 0) this.unwatch();
      };
      void Promise.resolve(awaited).finally(done).then(resolve, reject);
      if (this.fault || this.signal?.aborted) this.interrupt();
    });
  }

  protected overrun(elapsedMs: number): Fault | undefined {
    if (this.signal?.aborted) return new Fault("aborted", "The run was aborted.", true);
    return elapsedMs > this.timeoutMs ? this.timedOut() : undefined;
  }

  protected timedOut(): Fault {
    return new Fault("timed_out", `The run passed its time limit of ${this.timeoutMs} ms.`, true);
  }

  private watch(now: number): void {
    const left = this.startedAt + this.timeoutMs - now;
    if (left < LONGEST_TIMER_MS) this.timer = setTimeout(this.interrupt, Math.max(left, 0));
    this.signal?.addEventListener("abort", this.interrupt);
  }

  private unwatch(): void {
    clearTimeout(this.timer);
    this.signal?.removeEventListener("abort", this.interrupt);
  }

  private readonly interrupt = (): void => {
    const fault = (this.fault ??= this.overrun(0) ?? this.timedOut());
    for (const reject of this.waiters) reject(fault);
    this.waiters.clear();
    this.unwatch();
  };
}

/** Charges the request whose code is running now, if it has a budget. */
export function spendBudget(steps: number): void {
  running.run?.budget?.spend(steps);
}
