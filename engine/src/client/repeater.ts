/** Repeats a task that never rejects, one at a time. It does not keep the process alive. */
export class Repeater {
  private timer: NodeJS.Timeout | undefined;
  private last: Promise<void> = Promise.resolve();
  private stopped = false;

  constructor(
    private readonly task: () => Promise<void>,
    private readonly pauseMs: number,
  ) {
    this.plan();
  }

  /** Runs the task as soon as the one under way has ended. */
  now(): Promise<void> {
    this.last = this.last.then(async () => {
      if (!this.stopped) await this.task();
      this.plan();
    });
    return this.last;
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.timer);
    await this.last;
  }

  private plan(): void {
    clearTimeout(this.timer);
    if (!this.stopped) this.timer = setTimeout(() => void this.now(), this.pauseMs).unref();
  }
}
