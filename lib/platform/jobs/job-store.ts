import { z } from "zod";
import { defineSettings, wholeNumber } from "../settings";

export interface StoredJob {
  /** A UUID. */
  id: string;
  name: string;
  /** JSON text. */
  payload: string;
  failures: number;
}

/** Where jobs wait. `add` and `remove` join the caller's transaction. */
export interface JobStore {
  /** Does nothing when a job has this id already. */
  add(job: StoredJob, dueAt: number): Promise<void>;
  remove(id: string): Promise<void>;
  /** Takes jobs that are due. One whose lease is not renewed becomes due again. */
  claim(limit: number): Promise<StoredJob[]>;
  renew(ids: string[]): Promise<void>;
  /** Gives a claimed job back, unless it was removed meanwhile. */
  release(job: StoredJob, dueAt: number): Promise<void>;
  close?(): Promise<void>;
}

export const jobSettings = defineSettings(
  "jobs",
  z
    .object({
      FLOE_JOB_CONCURRENCY: wholeNumber(1, 1000).default(50),
      FLOE_JOB_LEASE_SECONDS: wholeNumber(2, 3600).default(8),
    })
    .transform((env) => ({
      concurrency: env.FLOE_JOB_CONCURRENCY,
      leaseMs: env.FLOE_JOB_LEASE_SECONDS * 1000,
    })),
);
