import type { Gap } from "@/lib/domain/rules/edit/gaps";
import type { Answer } from "@engine/tree/model";
import type { Spot } from "../spots";

// A flow before it has a size. Whatever holds a node only ever asks it one question, so each part
// has one way in and at most two ways out. No leaves on the left and Yes on the right, and that
// alone keeps arrows from crossing.

export type Side = "yes" | "no";

/** What sends a run along an arrow. */
export type Way = Answer | "on" | "skipped" | "error" | "item" | "done";

export type Role =
  | "start"
  | "end"
  /** A node as a whole. */
  | "card"
  /** The name of a group, over its nodes. */
  | "heading"
  /** A time window, or a node being switched off. */
  | "gate"
  /** Where a failure further in comes out. */
  | "catch"
  /** Asks for a group's answer, where the way that the run came does not tell it. */
  | "check"
  /** A point on an arrow, where a node can go if it has a place. */
  | "slot"
  /** Where parallel branches meet. */
  | "join";

export interface StopShape {
  kind: "stop";
  role: Role;
  spot: Spot;
  ways: Record<Side, readonly Way[]>;
  place?: Gap;
  /** The arm of an If that a slot stands in for, while it is empty. */
  arm?: "then" | "otherwise";
}

export type Shape =
  | StopShape
  /** Each part leads to the next by one side, and out of the whole by the other. */
  | { kind: "chain"; through: Side; parts: Shape[] }
  /** A test whose Yes leads to a column beside it, and whose No leads to what is `below`. */
  | { kind: "turn"; test: StopShape; parts: Shape[]; below?: Shape }
  /** Whatever it answers, the run goes on. */
  | { kind: "joined"; inner: Shape }
  | { kind: "frame"; spot: Spot; inner: Shape }
  | { kind: "fork"; head: StopShape; branches: Shape[]; join: StopShape }
  | { kind: "loop"; head: StopShape; body: Shape };

const NO_WAYS: readonly Way[] = [];
const ONWARDS = {
  yes: { yes: ["on"], no: NO_WAYS },
  no: { yes: NO_WAYS, no: ["on"] },
} as const;

export function stop(role: Role, spot: Spot, ways: Partial<StopShape["ways"]>): StopShape {
  const { yes = NO_WAYS, no = NO_WAYS } = ways;
  return { kind: "stop", role, spot, ways: { yes, no }, place: undefined };
}

export function passing(role: Role, spot: Spot, side: Side = "yes", place?: Gap): StopShape {
  return { kind: "stop", role, spot, ways: ONWARDS[side], place };
}

export function chain(through: Side, parts: Shape[]): Shape {
  return { kind: "chain", through, parts };
}

export function joined(inner: Shape): Shape {
  return { kind: "joined", inner };
}

export function opposite(side: Side): Side {
  return side === "yes" ? "no" : "yes";
}
