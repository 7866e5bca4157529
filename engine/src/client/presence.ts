import { randomInt } from "node:crypto";
import { hostname, networkInterfaces } from "node:os";
import type { Problem } from "../tree/problem";
import type { ClientOptions } from "./connect";
import { describeLeaves, type LeafDescription } from "./describe-leaves";
import { FEATURES } from "./features";

const FORMAT = 1;
const MOST_ERRORS = 50;
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

/** A lane names a folder. */
export const LANE_NAME = /^[\p{L}\p{N}][\p{L}\p{N} _.-]{0,63}$/u;

/** Ice's registration record. What Floe adds lies under `floe`, which Ice ignores. */
export interface Registration {
  address: string;
  app: number;
  lane?: string;
  leafNodes: LeafDescription[];
  startTime: number;
  floe: { format: number; ownLeaves: number; mocks: boolean };
}

export interface Heartbeat {
  lastHeartbeat: number;
  loadedVersion: number;
  floe: {
    format: number;
    /** The first of the load errors, and how many there are in all. */
    errors: Problem[];
    errorCount: number;
    /** A newer version that the client has read and will not run. */
    refusedVersion?: number;
    /** Rules that run as they were in an earlier version, because they are broken in this one. */
    heldRules: readonly number[];
    /** It stays on its version by choice. */
    isPinned?: boolean;
    /** What the client can run. One of release af877b0 does not say. */
    features: readonly string[];
  };
}

export interface Status extends Pick<
  Heartbeat["floe"],
  "refusedVersion" | "heldRules" | "isPinned"
> {
  version: number;
  problems: readonly Problem[];
}

export function registrationOf(
  options: Pick<ClientOptions, "app" | "lane" | "leaves" | "mocks">,
): Registration {
  const { app, lane, leaves = [], mocks = true } = options;
  const suffix = Array.from({ length: 5 }, () => LETTERS[randomInt(LETTERS.length)]).join("");
  return {
    address: `${hostAddress().replace(/^\W|[^\w.-]/g, "_")}_${suffix}`,
    app,
    ...(lane && { lane }),
    leafNodes: describeLeaves(leaves),
    startTime: Date.now(),
    floe: { format: FORMAT, ownLeaves: leaves.length, mocks },
  };
}

export function heartbeatOf(status: Status): Heartbeat {
  const { version, problems, refusedVersion, heldRules, isPinned } = status;
  const errors = problems.slice(0, MOST_ERRORS);
  return {
    lastHeartbeat: Date.now(),
    loadedVersion: version,
    floe: {
      format: FORMAT,
      errors,
      errorCount: problems.length,
      refusedVersion,
      heldRules,
      ...(isPinned && { isPinned }),
      features: FEATURES,
    },
  };
}

function hostAddress(): string {
  try {
    const addresses = Object.values(networkInterfaces()).flat();
    return (
      addresses.find((each) => each?.family === "IPv4" && !each.internal)?.address ?? hostname()
    );
  } catch {
    // Some sandboxes forbid listing the interfaces.
    return hostname();
  }
}
