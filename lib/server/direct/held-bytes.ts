import { MEGABYTE } from "@/lib/platform/http/read-body";
import { perProcess } from "@/lib/platform/process-state";
import { busy } from "@/lib/platform/workers/work-pool";
import type { ServerResponse } from "node:http";

const MOST_MB = 256;

const held = perProcess("held-bytes", () => new Map<string, number>());

/** The bytes that wait in memory for one request, counted against its organisation until it ends. */
export class HeldBytes {
  private bytes: number | undefined;

  constructor(
    private readonly organisation: string,
    private readonly response: ServerResponse,
  ) {}

  /** Refuses if the organisation holds too much already. */
  ask(bytes: number): void {
    if ((held().get(this.organisation) ?? 0) < MOST_MB * MEGABYTE) return this.set(bytes);
    throw busy(
      `Your organisation has over ${MOST_MB} MB of requests and answers under way. Try again when they are done.`,
    );
  }

  set(bytes: number): void {
    if (this.response.closed) return;
    if (this.bytes === undefined) this.response.once("close", () => this.change(0));
    this.change(bytes);
  }

  private change(bytes: number): void {
    const others = (held().get(this.organisation) ?? 0) - (this.bytes ?? 0);
    held().set(this.organisation, others + bytes);
    this.bytes = bytes;
  }
}
