import { readNode, readRule, writeNode, writeRule } from "@engine/ice/records";
import type { Author } from "@engine/ice/version-record";
import { canonicalJson, type JsonObject } from "@engine/json";
import type { Rule, RuleNode } from "@engine/tree/model";
import { createHash } from "node:crypto";
import { z } from "zod";

/** The unpublished edits of one rule. */
export interface Draft {
  rule: Rule;
  /** The published rule that `rule` was edited from; absent for a new rule. */
  startedFrom?: Rule;
  /** The nodes that differ from the published ones. */
  nodes: RuleNode[];
  /** For each of those that was published: its fingerprint when the edit began. */
  origins: Record<string, string>;
  /** Everyone who has edited it, the latest last. */
  authors: Author[];
  updatedAt: number;
}

const FORMAT = 1;

const storedDraft = z.object({
  format: z.literal(FORMAT, "a newer Floe wrote it"),
  rule: z.unknown(),
  startedFrom: z.unknown().optional(),
  nodes: z.array(z.unknown()),
  origins: z.record(z.string(), z.string()),
  authors: z.array(z.object({ id: z.string(), name: z.string() })),
  updatedAt: z.number(),
});

export function fingerprint(value: unknown): string {
  return createHash("sha256").update(canonicalJson(value)).digest("base64url").slice(0, 22);
}

export function encodeDraft(draft: Draft): JsonObject {
  return {
    format: FORMAT,
    rule: writeRule(draft.rule),
    ...(draft.startedFrom && { startedFrom: writeRule(draft.startedFrom) }),
    nodes: draft.nodes.map(writeNode),
    origins: draft.origins,
    authors: draft.authors.map((author) => ({ ...author })),
    updatedAt: draft.updatedAt,
  };
}

export function decodeDraft(stored: unknown): Draft {
  const { format, rule, startedFrom, nodes, ...rest } = storedDraft.parse(stored);
  return {
    ...rest,
    rule: readRule(rule),
    startedFrom: startedFrom === undefined ? undefined : readRule(startedFrom),
    nodes: nodes.map(readNode),
  };
}
