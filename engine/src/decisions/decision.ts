import type { JsonObject } from "../json";
import type { State } from "../tree/model";
import type { PathStep } from "./path";

/** What an app logs. Clients read it too, from `{app}/floe/decision-log.json` or over HTTP. */
export interface LogSettings {
  enabled: boolean;
  /** The share of requests that is logged. */
  samplePercent: number;
  retentionDays: number;
  /** Paths of facts whose values are never stored. */
  mask: string[];
}

/** One rule's run, as it is logged. */
export interface Decision {
  /** Null for a run by `nid`. */
  rule: number | null;
  version: number;
  /** When it ran, and the clock that it had. */
  at: number;
  ts: number;
  traceId: string;
  state: State | null;
  facts: JsonObject;
  /** The facts that it changed, by path. Null is a removal. */
  results: JsonObject;
  error?: string;
  /** Absent where the rule could not be followed: see `pathOf`. */
  path?: PathStep[];
}

export interface DecisionBatch {
  format: 1;
  /** Who ran them: the server, or a client's address. */
  source: string;
  decisions: Decision[];
  /** Decisions that were lost since the batch before. */
  dropped: number;
}

export const SETTINGS_DOCUMENT = "decision-log";

/** Where clients that have only the store leave their batches, as `{app}-{anything}.json`. */
export const INBOX = "floe/decision-inbox";
