import { calledRule } from "@engine/leaves/call/call-leaf";
import { LEAF } from "@engine/leaves/names";
import { isLookup } from "@engine/lookups/names";
import type { Rule, RuleNode } from "@engine/tree/model";
import { linksOf } from "@engine/tree/walk";

/** For each id, the ids that name it. Nearly all have one, so a bare number stands for that. */
class Backlinks {
  readonly #from = new Map<number, number | Set<number>>();

  add(to: number, from: number): void {
    const known = this.#from.get(to);
    if (known instanceof Set) known.add(from);
    else this.#from.set(to, known === undefined ? from : new Set([known, from]));
  }

  delete(to: number, from: number): void {
    const known = this.#from.get(to);
    if (known instanceof Set) known.delete(from);
    else if (known === from) this.#from.delete(to);
  }

  of(to: number): Iterable<number> {
    const known = this.#from.get(to) ?? [];
    return typeof known === "number" ? [known] : known;
  }
}

/** Answers "who uses this?" at a cost that follows the answer, not the size of the app. */
export class LinkIndex {
  /** The rules that hold a constant or a look-up list. */
  readonly lookups = new Set<number>();
  readonly #parents = new Backlinks();
  readonly #rulesOnRoot = new Backlinks();
  readonly #callers = new Backlinks();

  updateNode(node: RuleNode, action: "add" | "delete"): void {
    for (const link of linksOf(node)) this.#parents[action](link, node.id);
    if (node.type === "leaf" && node.leaf === LEAF.call) {
      this.#callers[action](calledRule(node.fields), node.id);
    }
  }

  updateRule(rule: Rule, action: "add" | "delete"): void {
    this.#rulesOnRoot[action](rule.root, rule.id);
    if (isLookup(rule)) this.lookups[action](rule.id);
  }

  parentsOf(node: number): Iterable<number> {
    return this.#parents.of(node);
  }

  rulesOnRoot(node: number): Iterable<number> {
    return this.#rulesOnRoot.of(node);
  }

  /** The rules that have any of these nodes in their tree. */
  rulesUsing(nodes: Iterable<number>): Set<number> {
    const rules = new Set<number>();
    const above = new Set(nodes);
    for (const id of above) {
      for (const rule of this.#rulesOnRoot.of(id)) rules.add(rule);
      for (const parent of this.#parents.of(id)) above.add(parent);
    }
    return rules;
  }

  /** The rules that call this one directly. */
  rulesCalling(rule: number): Set<number> {
    return this.rulesUsing(this.#callers.of(rule));
  }
}
