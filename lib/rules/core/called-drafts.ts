import { readDraft } from "@/lib/platform/store/draft-files";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { rulesCalledBy } from "@engine/leaves/calls";
import type { RuleBook } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";
import { wholeDraft } from "./lookups";

/** The name of a rule that has a draft and has never been published. */
export function draftOnlyName(app: PublishedApp, id: number): string | undefined {
  return id > 0 && !app.findRule(id) ? readDraft(app, id)?.rule.name : undefined;
}

/** A rule's draft, with those of the rules that it leads to and that have no other version. */
export function withCalledDrafts(app: PublishedApp, id: number): RuleBook {
  const books: RuleBook[] = [];
  const wanted = new Set([id]);
  for (const each of wanted) {
    const book = wholeDraft(app, each);
    // The rule's own version of a shared node comes last, and so wins.
    books.unshift(book);
    for (const called of book.nodes.flatMap(rulesCalledBy)) {
      if (draftOnlyName(app, called) !== undefined) wanted.add(called);
    }
  }
  const once = <T extends { id: number }>(items: T[]): T[] => [...byId(items).values()];
  return {
    rules: once(books.flatMap(({ rules }) => rules)),
    nodes: once(books.flatMap(({ nodes }) => nodes)),
  };
}
