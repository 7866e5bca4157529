import { BrowserCopy } from "@/components/workbench/saving/browser-copy";
import { changedNodes, toDraft, toTree, type Draft } from "@/lib/domain/rules/edit/draft";
import type { RuleTree } from "@engine/tree/model";

/** Edits that the server has not confirmed, with what they were made on. */
export interface Unsaved {
  revision: string;
  saved: Draft;
  sent?: Draft;
  draft: Draft;
}

/** `sent` and `draft` hold only the nodes that differ from `saved`. */
interface Stored {
  revision: string;
  /** Left out when there is no room for it. */
  saved?: RuleTree;
  sent?: RuleTree;
  draft: RuleTree;
}

/** The browser's copy of one person's unsaved edits to one rule. */
export class UnsavedEdits {
  readonly #copy: BrowserCopy<Stored>;

  constructor(person: string, app: number, rule: number) {
    this.#copy = new BrowserCopy(person, app, rule);
  }

  /** Takes over the newest edits that an earlier visit left. `current` is the server's draft. */
  recover(current: Draft, revision: string): Unsaved | undefined {
    return this.#copy.recover((stored) => {
      const base = stored.saved ? toDraft(stored.saved) : current;
      // With no record of what the edits were made on, no draft may pass for it.
      const isKnown = stored.saved !== undefined || stored.revision === revision;
      const saved = isKnown ? base : { rule: base.rule, nodes: new Map() };
      const over = ({ rule, nodes }: RuleTree): Draft =>
        toDraft({ rule, nodes: [...base.nodes.values(), ...nodes] });
      const [sent, draft] = [stored.sent && over(stored.sent), over(stored.draft)];
      return { revision: stored.revision, saved, sent, draft };
    });
  }

  /** False if the browser has no room, or allows no storage. */
  keep({ revision, saved, sent, draft }: Unsaved): boolean {
    const changes = (to: Draft): RuleTree => ({ rule: to.rule, nodes: changedNodes(saved, to) });
    const least = { revision, draft: changes(draft) };
    const whole = { ...least, saved: toTree(saved), sent: sent && changes(sent) };
    return this.#copy.keep(whole) || this.#copy.keep(least);
  }

  clear(): void {
    this.#copy.clear();
  }
}
