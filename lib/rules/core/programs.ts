import { perProcess } from "@/lib/platform/process-state";
import { changeOf } from "@/lib/platform/store/changes";
import { changeBackTo } from "@/lib/platform/store/history";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { serverSandbox } from "@/lib/platform/workers/script-pool";
import { scriptSettings } from "@/lib/platform/workers/settings";
import type { BookChange } from "@engine/tree/model";
import { Program } from "@engine/tree/program";
import { LRUCache } from "lru-cache";
import { withCalledDrafts } from "./called-drafts";

const newest = perProcess("programs", () => new WeakMap<PublishedApp, Program>());
const pinned = perProcess("pinned-programs", () => new LRUCache<string, Program>({ max: 32 }));

/** An app's newest version, ready to run. A new version recompiles only what it changed. */
export function publishedProgram(app: PublishedApp): Program {
  const known = newest().get(app);
  if (known) return known;
  const whole = (): Program =>
    Program.of(
      { rules: [...app.rules.values()], nodes: [...app.nodes.values()] },
      { app: app.id, scripts: scriptSettings().limits },
      serverSandbox(app.id),
    );
  let program = whole();
  newest().set(app, program);
  app.onVersion((change) => {
    program = change ? program.apply(change) : whole();
    newest().set(app, program);
  });
  return program;
}

export async function programAt(app: PublishedApp, version: number): Promise<Program> {
  if (version === app.version) return publishedProgram(app);
  const key = `${app.id}/${version}`;
  const known = pinned().get(key);
  if (known) return known;
  if (version > app.version) await app.refresh();
  const back = await changeBackTo(app, version);
  const program = publishedProgram(app).apply(back);
  pinned().set(key, program);
  return program;
}

/** The newest version with one rule's draft in it, switched on so that it can be tried. */
export function draftProgram(app: PublishedApp, id: number): Program {
  return publishedProgram(app).apply(changeToTry(app, id));
}

export function changeToTry(app: PublishedApp, id: number): BookChange {
  const { rules, nodes } = withCalledDrafts(app, id);
  const switchedOn = rules.map((rule) => (rule.id === id ? { ...rule, enabled: true } : rule));
  return changeOf({ rules: switchedOn, nodes });
}
