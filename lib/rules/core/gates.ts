import type { VersionKind } from "@engine/ice/version-record";
import type { BookChange } from "@engine/tree/model";
import type { Caller } from "@/lib/access/accounts/caller";
import { clientGate } from "../clients/client-gate";
import { approvalGate } from "../reviews/approval-gate";
import { failingTestsGate } from "../rule-tests/release-tests";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import type { Companions } from "../transfer/companions";
import { overtakenDraftGate } from "./overtaken-gate";

/** A change on its way to becoming a version, by whatever route. */
export interface Release {
  app: PublishedApp;
  caller: Caller;
  kind: VersionKind;
  change: BookChange;
  /** The rules that are being released, and so must be free of errors. */
  subjects: number[];
  /** The rules whose drafts it uses up. */
  closedDrafts: number[];
  restores?: number;
  /** What an import brings with its rules, such as their tests. */
  companions?: Companions;
}

/** A reason to hold a release back. */
export interface Objection {
  code: string;
  /** Says what stands in the way and what to do. */
  message: string;
  /** What lets it pass: the publisher's confirmation, an admin's reason, a review, or nothing. */
  waiver: "confirm" | "override" | "review" | "none";
  details?: unknown;
}

/** Runs under the app's lock, so it must not call `writeApp`. It also runs for previews. */
export type Gate = (release: Release) => Objection[] | Promise<Objection[]>;

const GATES: Gate[] = [overtakenDraftGate, clientGate, failingTestsGate, approvalGate];

export async function objectionsTo(release: Release): Promise<Objection[]> {
  return (await Promise.all(GATES.map((gate) => gate(release)))).flat();
}
