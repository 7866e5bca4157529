import { changedNodes, toDraft, toTree, type Draft } from "@/lib/domain/rules/edit/draft";
import type { RuleTree } from "@engine/tree/model";

const FORMAT = 1;

/** Edits that the server has not confirmed, with what they were made on. */
export interface Unsaved {
  revision: string;
  saved: Draft;
  sent?: Draft;
  draft: Draft;
}

/** `sent` and `draft` hold only the nodes that differ from `saved`. */
interface Stored {
  format: number;
  at: number;
  revision: string;
  /** Left out when there is no room for it. */
  saved?: RuleTree;
  sent?: RuleTree;
  draft: RuleTree;
}

/**
 * The browser's copy of one person's unsaved edits to one rule. Each opening of the rule has its
 * own entry, so that two tabs never overwrite each other's.
 */
export class UnsavedEdits {
  readonly #prefix: string;
  readonly #key: string;
  #takenOver: string | undefined;

  constructor(person: string, app: number, rule: number) {
    this.#prefix = `floe.unsaved/${person}/${app}/${rule}/`;
    this.#key = this.#prefix + Math.random().toString(36).slice(2);
  }

  /** Takes over the newest edits that an earlier visit left. `current` is the server's draft. */
  recover(current: Draft, revision: string): Unsaved | undefined {
    const found = this.#entries().sort(([, a], [, b]) => b.at - a.at);
    for (const [key, stored] of found) {
      try {
        const base = stored.saved ? toDraft(stored.saved) : current;
        // With no record of what the edits were made on, no draft may pass for it.
        const isKnown = stored.saved !== undefined || stored.revision === revision;
        const saved = isKnown ? base : { rule: base.rule, nodes: new Map() };
        const over = ({ rule, nodes }: RuleTree): Draft =>
          toDraft({ rule, nodes: [...base.nodes.values(), ...nodes] });
        const [sent, draft] = [stored.sent && over(stored.sent), over(stored.draft)];
        this.#takenOver = key;
        return { revision: stored.revision, saved, sent, draft };
      } catch {
        // A damaged entry must not keep the rule from opening.
      }
    }
    return undefined;
  }

  /** False if the browser has no room, or allows no storage. */
  keep({ revision, saved, sent, draft }: Unsaved): boolean {
    const changes = (to: Draft): RuleTree => ({ rule: to.rule, nodes: changedNodes(saved, to) });
    const least = { format: FORMAT, at: Date.now(), revision, draft: changes(draft) };
    const whole = { ...least, saved: toTree(saved), sent: sent && changes(sent) };
    return [whole, least].some((stored: Stored) =>
      this.#change(() => localStorage.setItem(this.#key, JSON.stringify(stored))),
    );
  }

  clear(): void {
    this.#change(() => localStorage.removeItem(this.#key));
  }

  #change(write: () => void): boolean {
    try {
      write();
      if (this.#takenOver) localStorage.removeItem(this.#takenOver);
      this.#takenOver = undefined;
      return true;
    } catch {
      return false;
    }
  }

  #entries(): [string, Stored][] {
    const keys = attempt(() => Object.keys(localStorage)) ?? [];
    return keys
      .filter((key) => key.startsWith(this.#prefix))
      .flatMap((key): [string, Stored][] => {
        const stored = attempt(() => JSON.parse(localStorage.getItem(key) ?? "") as Stored | null);
        return stored?.format === FORMAT ? [[key, stored]] : [];
      });
  }
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
