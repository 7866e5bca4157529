import type { NewId } from "@/lib/domain/rules/edit/branches";
import type { DraftServer } from "./draft-server";

const BATCH = 100;
const LOW = 30;

/** Ids reserved ahead of need, so that adding a node seldom waits, and works while offline. */
export class NodeIds {
  #free: number[] = [];
  #refill: Promise<void> | undefined;

  constructor(private readonly server: DraftServer) {}

  /** Resolves once `count` ids are at hand. Draw them before the next wait. */
  async ready(count: number): Promise<NewId> {
    while (this.#free.length < count) await this.#fetch(count);
    return () => {
      const id = this.#free.shift();
      if (id === undefined) throw new Error("The rule changed meanwhile. Try that again.");
      this.topUp();
      return id;
    };
  }

  topUp(): void {
    // A failure shows when ids are really needed and the request is made again.
    if (this.#free.length < LOW) this.#fetch(0).catch(() => undefined);
  }

  #fetch(needed: number): Promise<void> {
    this.#refill ??= this.server
      .reserveIds(Math.min(needed + BATCH, 100_000))
      .then(({ first, count }) => {
        this.#free = this.#free.concat(Array.from({ length: count }, (_, index) => first + index));
      })
      .finally(() => (this.#refill = undefined));
    return this.#refill;
  }
}
