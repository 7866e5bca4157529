import type { Caller } from "@/lib/access/accounts/caller";
import { handedDown } from "@/lib/platform/handed-down";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import type { VersionKind } from "@engine/ice/version-record";
import type { BookChange } from "@engine/tree/model";
import type { Companions } from "../transfer/companions";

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

export const gates = handedDown<Gate[]>("gates");

/** Among a request's `confirm` codes, this turns a change that needs approval into a review. */
export const SUBMIT = "submit_for_review";

/** What a release needs of the reviews. */
export interface Reviewing {
  /** The open review of exactly this release, with the way to record that it went live. */
  find(
    release: Release,
  ): Promise<{ id: number; close(version: number): Promise<void> } | undefined>;
  /** Gives the new review's id. */
  open(release: Release, summary: string, note?: string): Promise<number>;
}

export const reviewing = handedDown<Reviewing>("reviews");

export async function objectionsTo(release: Release): Promise<Objection[]> {
  return (await Promise.all(gates().map((gate) => gate(release)))).flat();
}
