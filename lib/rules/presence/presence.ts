import type { Caller } from "@/lib/access/accounts/caller";
import { database } from "@/lib/platform/db/database";
import { readDraft } from "@/lib/platform/store/draft-files";
import { openApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import type { Author } from "@engine/ice/version-record";
import { authorOf } from "../core/author";
import { draftView, revisionOf } from "../core/draft-view";

/** What an open editor asks every few seconds. */
export interface Presence {
  /** The other people who have the rule open. */
  others: Author[];
  /** Of the rule's draft. */
  revision: string;
  /** The app's newest version. */
  version: number;
}

const GONE_AFTER_MS = 15_000;
const RENEW_AFTER_MS = 5000;

/** A large draft is slow to fingerprint, and the store keeps one object for it until it changes. */
const revisions = new WeakMap<object, Map<string, string>>();

function currentRevision(app: PublishedApp, rule: number): string {
  const source = readDraft(app, rule) ?? app;
  const known = revisions.get(source) ?? new Map<string, string>();
  const key = `${rule} ${app.version}`;
  const revision = known.get(key) ?? revisionOf(draftView(app, rule));
  revisions.set(source, known.set(key, revision));
  return revision;
}

/** Notes that someone has a rule open, and tells them who else has and how the rule stands. */
export async function stayAt(
  caller: Caller,
  appId: number,
  rule: number,
  visit: string,
): Promise<Presence> {
  const app = await openApp(appId);
  const revision = currentRevision(app, rule);
  const { id: person, name } = authorOf(caller);
  const now = Date.now();
  const visits = await database()
    .selectFrom("rule_visits")
    .selectAll()
    .where((on) => on.and({ app: appId, rule }))
    .where("seen_at", ">", now - GONE_AFTER_MS)
    .orderBy("name")
    .execute();
  const own = visits.find((each) => each.person === person && each.visit === visit);
  if (!own) {
    await database()
      .deleteFrom("rule_visits")
      .where("seen_at", "<=", now - GONE_AFTER_MS)
      .execute();
  }
  if (!own || own.seen_at < now - RENEW_AFTER_MS) {
    await database()
      .insertInto("rule_visits")
      .values({ app: appId, rule, person, visit, name, seen_at: now })
      .onConflict((on) =>
        on.columns(["app", "rule", "person", "visit"]).doUpdateSet({ seen_at: now }),
      )
      .execute();
  }
  const names = new Map(visits.map((each) => [each.person, each.name]));
  names.delete(person);
  const others = Array.from(names, ([id, each]) => ({ id, name: each }));
  return { others, revision, version: app.version };
}

export async function leave(
  caller: Caller,
  app: number,
  rule: number,
  visit: string,
): Promise<void> {
  const person = authorOf(caller).id;
  await database()
    .deleteFrom("rule_visits")
    .where((on) => on.and({ app, rule, person, visit }))
    .execute();
}
