import { changedNodes, toDraft, toTree, type Draft } from "@/lib/domain/rules/edit/draft";
import { originAfter, withLostEdits } from "@/lib/domain/rules/edit/lost-edits";
import type { RuleDocument } from "@/lib/rules/core/rule-document";
import { sameJson } from "@engine/json";
import type { RuleTree } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";

/** Saved edits that someone else's draft has taken away. */
export interface Loss {
  by: RuleDocument["edited"];
  theirs: Draft;
  /** Their draft with those edits put back. */
  restored: Draft;
}

interface Stored {
  origin: RuleTree;
  saved: RuleTree;
}

const PREFIX = "floe.own/";
/** For all rules together, since the browser's room is for unsaved edits first. */
const MOST_KEPT = 600_000;
/** After so long, a change to what someone set is ordinary upkeep, not a loss. */
const KEPT_FOR_MS = 7 * 24 * 60 * 60 * 1000;

/** Drops what is too old, and then the oldest until the rest fits. An entry starts with its time. */
function tidy(): void {
  const entries = Object.keys(localStorage)
    .filter((key) => key.startsWith(PREFIX))
    .map((key) => ({ key, text: localStorage.getItem(key) ?? "" }))
    .sort((a, b) => parseInt(b.text) - parseInt(a.text));
  let size = 0;
  for (const { key, text } of entries) {
    const isRecent = parseInt(text) > Date.now() - KEPT_FOR_MS;
    if (!isRecent || (size += text.length) > MOST_KEPT) localStorage.removeItem(key);
  }
}

/** Knows which of a draft's saved edits are this person's, from one visit to the next. */
export class OwnEdits {
  readonly #key: string;
  #origin: Draft;

  constructor(address: (string | number)[], opened: Draft) {
    this.#key = PREFIX + address.join("/");
    this.#origin = opened;
  }

  /** Call it whenever `document` takes the place of `saved` and is not this person's doing. */
  replaced(saved: Draft, document: RuleDocument): Loss | undefined {
    const theirs = toDraft(document);
    const { folder, enabled } = theirs.rule;
    const filed = (draft: Draft): Draft => ({ ...draft, rule: { ...draft.rule, folder, enabled } });
    const restored = withLostEdits(filed(this.#origin), filed(saved), theirs);
    this.#origin = originAfter(this.#origin, saved, theirs);
    return restored && { by: document.edited, theirs, restored };
  }

  /** Edits that are published or were discarded can no longer be lost. */
  startAnew(saved: Draft): void {
    this.#origin = saved;
  }

  keep(saved: Draft): void {
    const origin = this.#origin;
    const hasEdits = changedNodes(origin, saved).length > 0 || !sameJson(origin.rule, saved.rule);
    const stored: Stored = { origin: toTree(origin), saved: toTree(saved) };
    const text = hasEdits ? `${Date.now()} ${JSON.stringify(stored)}` : "";
    try {
      if (hasEdits && text.length <= MOST_KEPT) localStorage.setItem(this.#key, text);
      tidy();
    } catch {
      // Without room, a loss is noticed only while the rule is open.
    }
  }

  /** What has become of the edits of the last visit. */
  recover(document: RuleDocument): Loss | undefined {
    const opened = this.#origin;
    try {
      tidy();
      const text = localStorage.getItem(this.#key);
      localStorage.removeItem(this.#key);
      if (!text) return undefined;
      const stored = JSON.parse(text.slice(text.indexOf(" "))) as Stored;
      const saved = toDraft(stored.saved);
      this.#origin = { rule: stored.origin.rule, nodes: byId(stored.origin.nodes) };
      const loss = this.replaced(saved, document);
      if (!document.hasDraft) this.startAnew(opened);
      return loss;
    } catch {
      this.startAnew(opened);
      return undefined;
    }
  }
}
