import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { clientsInWords, type ClientBuild } from "@/lib/domain/rules/clients/builds";
import type { CatalogField } from "@/lib/domain/rules/clients/catalog";
import { log } from "@/lib/platform/log";
import { Refusal } from "@/lib/platform/refusal";
import { appDocument } from "@/lib/platform/store/documents";
import { remove } from "@/lib/platform/store/files";
import { isObject, sameJson } from "@engine/json";
import { z } from "zod";
import { readClientFolders, type ClientFolder } from "./registry";
import { buildsAmong, filesOfOthers } from "./seen-builds";

// A client that has stopped comes back, and its files do not wait for it: it removes them itself,
// or the sweep does. So Floe keeps its own list of the builds that it has seen.

/** While a build is online, its time is written no more often than this. */
const SEEN_EVERY_MS = 5 * 60 * 1000;

const storedLeaf = z.object({
  type: z.number(),
  clazz: z.string(),
  order: z.number(),
  fields: z.array(z.custom<CatalogField>((it) => isObject(it) && typeof it.field === "string")),
  roamKeys: z.array(z.never()),
  aliases: z.array(z.string()),
});

const storedBuild = z.object({
  key: z.string(),
  sdk: z.enum(["floe", "python", "java-or-go"]),
  lane: z.string().optional(),
  leaves: z.array(storedLeaf),
  features: z.array(z.string()).optional(),
  addresses: z.array(z.string()),
  online: z.boolean(),
  firstStart: z.number(),
  lastStart: z.number(),
  lastSeen: z.number(),
});

const document = appDocument<{ builds: ClientBuild[] }>(
  "known-clients",
  z.object({ builds: z.array(storedBuild).default([]) }),
);

/** The builds that run an app's rules, online or not. It remembers any that it meets. */
export async function knownBuilds(app: number, folders?: ClientFolder[]): Promise<ClientBuild[]> {
  const { builds: remembered } = await document.read(app);
  const builds = buildsAmong(folders ?? (await readClientFolders(app)), remembered);
  if (sameJson(builds.map(roughly), remembered.map(roughly))) return builds;
  await document
    .update(app, async (now) => ({ builds: buildsAmong(await readClientFolders(app), now.builds) }))
    .catch((error: unknown) => log().warn({ err: error, app }, "Clients could not be remembered"));
  return builds;
}

function roughly({ key, online, lastStart, lastSeen }: ClientBuild): unknown {
  return [key, online, lastStart, Math.floor(lastSeen / SEEN_EVERY_MS)];
}

/** For a build that is gone for good. If it comes back after all, it is known again. */
export async function forgetBuild(caller: Caller, app: number, key: string): Promise<void> {
  let forgotten = "";
  await document.update(app, async ({ builds: remembered }) => {
    const folders = await readClientFolders(app);
    const builds = buildsAmong(folders, remembered);
    const build = builds.find((each) => each.key === key);
    if (!build) throw new Refusal(404, "not_found", "That client is already forgotten.");
    forgotten = clientsInWords([{ ...build, online: true }]);
    if (build.online) {
      throw new Refusal(409, "client_online", `${forgotten} is online. Stop it first.`);
    }
    const kept = builds.filter((each) => each !== build);
    for (const file of filesOfOthers(folders, kept)) await remove(file);
    return { builds: kept };
  });
  const summary = `Forgot ${forgotten.replace(/^The/, "the")}`;
  await recordAudit(caller, { action: "client.forget", app, summary, details: { key } });
}
