import { randomBytes } from "node:crypto";
import { z } from "zod";

/** Processes, tasks and versions have ids of WES's form: 24 hex digits. */
export const ID = /^[0-9a-f]{24}$/i;

export function newId(): string {
  return randomBytes(12).toString("hex");
}

export const processParams = z.object({ process: z.string() });
export const workflowParams = z.object({ workflow: z.string() });
