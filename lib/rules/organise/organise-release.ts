import { hasRole, type Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { log } from "@/lib/platform/log";
import { Refusal } from "@/lib/platform/refusal";
import { changeOf, idsIn, isEmptyChange, realChange } from "@/lib/platform/store/changes";
import type { Committed } from "@/lib/platform/store/commit";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import type { BookChange } from "@engine/tree/model";
import { makeRelease } from "../core/release";
import type { ReleaseOptions } from "../core/schemas";
import { auditWords } from "../core/selection";

/** There is a version only when a published rule changed. */
export interface Organised extends Partial<Committed> {
  rules: number[];
}

interface Organising {
  /** The audit's sentence. */
  summary: string;
  /** Every rule concerned, published or not. */
  rules: number[];
  change: Partial<BookChange>;
  /** The rules that start to run, and so must be free of errors. */
  subjects?: number[];
  closedDrafts?: number[];
}

/**
 * Makes a version of what organising does to published rules, then does the rest (drafts and
 * directories), which an objection to the version must leave undone. Call it inside `writeApp`.
 */
export async function organise(
  caller: Caller,
  app: PublishedApp,
  { summary, rules, subjects = [], closedDrafts = [], ...wanted }: Organising,
  options: ReleaseOptions,
  rest: () => Promise<void>,
): Promise<Organised> {
  const change = realChange(app, changeOf(wanted.change));
  if (isEmptyChange(change)) {
    await rest();
    await recordAudit(caller, {
      action: "rules.organise",
      app: app.id,
      summary,
      details: { rules },
    });
    return { rules };
  }
  requirePublisher(caller, app, change);
  const release = { app, caller, kind: "organise" as const, change, subjects, closedDrafts };
  // History shows the note, and has no other way to tell a move from a deletion.
  const note = options.note?.trim() ? `${summary}: ${options.note.trim()}` : summary;
  const committed = await makeRelease(release, summary, { ...options, note });
  try {
    await rest();
    return { ...committed, rules };
  } catch (error) {
    // The version is live, so the caller must not be told that it failed.
    log().error({ err: error, app: app.id }, "Drafts and folders did not follow a version");
    const warning = `Version ${committed.version} is live, but some drafts or folders could not follow it. None is lost; Floe's log has the cause.`;
    return { version: committed.version, warning: committed.warning ?? warning, rules };
  }
}

function requirePublisher(caller: Caller, app: PublishedApp, change: BookChange): void {
  if (hasRole(caller, "publisher")) return;
  const rules = idsIn(change).rules.map(
    (id, at) => change.rules[at] ?? app.findRule(id) ?? { id, name: "" },
  );
  const message = `This changes what is published (${auditWords(rules)}), which needs a publisher or an admin. Ask one of them.`;
  throw new Refusal(403, "forbidden", message);
}
