import type { JsonObject } from "@engine/json";
import type { LeafKind, LeafNode } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import type { TraceStep } from "@engine/tree/trace";
import type { Finding, RunWording } from "../describe/findings";
import type { Wording } from "../describe/wording";
import type { Difference } from "../diff/difference";
import type { Preference } from "../edit/three-way";
import type { Fact } from "../facts/fact";
import type { FactUse } from "../facts/uses";

/** All that browser and server know of one built-in class of leaf, besides how to run it. */
export interface LeafTraits {
  label: string;
  /** A line for the palette. */
  hint: string;
  /** What a new one starts as. */
  fresh: { kind: LeafKind; fields: JsonObject };
  /** It is no step of a rule, so the palette leaves it out. */
  standsAlone?: true;
  /** What it does, as a sentence. The fields need not be valid. */
  describe(fields: JsonObject, wording: Wording): string;
  /** The differences that it has better words for, and the fields that those cover. */
  differences?(
    before: JsonObject,
    after: JsonObject,
    wording: Wording,
  ): { found: Difference[]; fields: string[] };
  /** Two people's changes to its fields, part by part. Without it, the fields count as one value. */
  merge?(
    base: JsonObject,
    mine: JsonObject,
    theirs: JsonObject,
    prefer?: Preference,
  ): JsonObject | undefined;
  /** The field that holds its code, which is compared line by line and not in a sentence. */
  codeField?: string;
  /** What it takes its facts to be. */
  uses?(fields: JsonObject): FactUse[];
  /** What is wrong with it, in its editor's own words. */
  problems?(fields: JsonObject, facts: readonly Fact[]): Problem[];
  /** The tests that it made in a run. Without an answer, the step's comparisons are shown. */
  findings?(node: LeafNode, step: TraceStep, wording: RunWording): Finding[] | undefined;
  /** Ends the sentence about a false answer, in place of "is false". */
  whenFalse?: string;
  /** Its answer is that of the nodes that it ran. `idle` says why none did. */
  delegates?: { idle: string };
}
