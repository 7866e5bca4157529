/** Settles when it is time for the next round, or on the signal. It never rejects. */
export type Pause = (signal: AbortSignal) => Promise<void>;

/** Repeats a task that never rejects, one at a time. It does not keep the process alive. */
export class Repeater {
  private pausing: AbortController | undefined;
  private last: Promise<void> = Promise.resolve();
  private stopped = false;

  constructor(
    private readonly task: () => Promise<void>,
    private readonly pause: Pause,
  ) {}

  /** Runs the task as soon as the one under way has ended. The first call starts the rounds. */
  now(): Promise<void> {
    this.last = this.last.then(async () => {
      this.pausing?.abort();
      if (!this.stopped) await this.task();
      if (!this.stopped) this.plan();
    });
    return this.last;
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.pausing?.abort();
    await this.last;
  }

  private plan(): void {
    const { signal } = (this.pausing = new AbortController());
    void this.pause(signal).then(() => {
      if (!signal.aborted) void this.now();
    });
  }
}

/** Ends early on the signal, and does not keep the process alive. */
export function sleep(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, signal.aborted ? 0 : ms).unref();
    signal.addEventListener("abort", end);
  });
}
