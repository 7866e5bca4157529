import { badInput, notFound } from "@/lib/platform/refusal";
import { settings } from "@/lib/platform/settings";
import { readApps, type App } from "@/lib/platform/store/app-records";
import { readDraft } from "@/lib/platform/store/draft-files";
import { openApp } from "@/lib/platform/store/open-app";
import { draftProgram, publishedProgram } from "../core/programs";
import type { Suite } from "./reports";
import { runTests } from "./run-tests";
import { readTests, testedRules } from "./test-files";

export interface StoreTestOptions {
  app?: number;
  rule?: number;
  /** Leaves drafts aside. */
  published?: boolean;
}

/** Runs the tests in the store. It needs no database, takes no lock and changes nothing. */
export async function testStore(options: StoreTestOptions): Promise<Suite[]> {
  const { store } = settings();
  const all = await readApps();
  if (all.length === 0) {
    throw badInput(`${store} holds no apps. Name the folder that has "apps" in it, with --store.`);
  }
  const apps = all.filter(({ id }) => id === (options.app ?? id));
  if (apps.length === 0) throw notFound(`App ${options.app}`);
  const suites: Suite[] = [];
  for (const app of apps) suites.push(...(await testApp(app, options)));
  if (suites.length > 0) return suites;
  throw badInput(`No tests were found in ${store}. Save one from the Try panel of a rule.`);
}

async function testApp(about: App, { rule, published }: StoreTestOptions): Promise<Suite[]> {
  const ids = (await testedRules(about.id)).filter((id) => id === (rule ?? id));
  if (ids.length === 0) return [];
  const app = await openApp(about.id);
  const [corrupt] = app.unreadable;
  if (corrupt) {
    throw badInput(`${corrupt.file} of app ${app.id} cannot be read (${corrupt.reason}). Mend it.`);
  }
  const suites: Suite[] = [];
  for (const id of ids) {
    const isDraft = !published && readDraft(app, id) !== undefined;
    if (!isDraft && !app.findRule(id)) continue;
    const program = isDraft ? draftProgram(app, id) : publishedProgram(app);
    const report = await runTests(program, id, await readTests(app.id, id));
    if (report.outcomes.length > 0) suites.push({ app: about, ...report });
  }
  return suites;
}
