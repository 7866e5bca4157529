import { ApiError } from "@/components/api/api-error";

const PAUSE_MS = 500;
const RETRY_MS = [1000, 2000, 5000, 10_000];

/** Whether the same request may succeed if it is simply sent again. */
export function mayPassLater(error: unknown): boolean {
  if (!(error instanceof ApiError)) return true;
  return error.status === 0 || error.status === 429 || error.status >= 500;
}

/** Sends an editor's requests one at a time, and saves after a pause or a failure. */
export abstract class SaveQueue {
  #queue: Promise<unknown> = Promise.resolve();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #failures = 0;
  #isClosed = false;

  /** Saves until nothing is left or something fails. True if the server then holds every edit. */
  protected abstract saveAll(): Promise<boolean>;

  /** Copies the unsaved edits into the browser's storage. False if they could not be kept. */
  abstract backUp(): boolean;

  /** Whether the server now holds every edit. */
  flush(): Promise<boolean> {
    return this.inTurn(async () => {
      clearTimeout(this.#timer);
      const isSaved = await this.saveAll();
      if (isSaved) this.#failures = 0;
      return isSaved;
    });
  }

  /** Makes one last attempt. What it cannot save stays in the browser for the next visit. */
  close(): Promise<boolean> {
    this.#isClosed = true;
    this.backUp();
    return this.flush();
  }

  protected inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  protected saveIn(ms = PAUSE_MS): void {
    clearTimeout(this.#timer);
    if (!this.#isClosed) this.#timer = setTimeout(() => void this.flush(), ms);
  }

  protected retry(): void {
    this.saveIn(RETRY_MS[Math.min(this.#failures++, RETRY_MS.length - 1)]);
  }
}
