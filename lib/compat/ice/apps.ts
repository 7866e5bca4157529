import { authorise } from "@/lib/access/accounts/authorise";
import type { Caller } from "@/lib/access/accounts/caller";
import { createApp, deleteApp, listApps, updateApp } from "@/lib/access/apps/apps";
import { appDetails } from "@/lib/access/apps/fields";
import { badInput } from "@/lib/platform/refusal";
import { cleanUp } from "@/lib/rules/clean-up/clean-up";
import { id } from "@/lib/rules/core/schemas";
import { z } from "zod";
import { maybe, optional } from "./inputs";

const DELETED = -1;

export const appEdit = z.object({
  id: maybe(id),
  name: optional(appDetails.shape.name),
  info: optional(appDetails.shape.description),
  status: maybe(z.int()),
});

export async function editApp(caller: Caller, wanted: z.infer<typeof appEdit>): Promise<number> {
  const { id, name, info: description = "", status } = wanted;
  if (id === undefined) {
    if (!name) throw badInput('Give the app a "name".');
    return (await createApp(caller, { name, description })).id;
  }
  await authorise(caller, "admin", id);
  if (status === DELETED) await deleteApp(caller, id);
  else await updateApp(caller, id, { ...(name && { name }), description });
  return id;
}

/** With no app named, all of the caller's. */
export async function recycle(caller: Caller, app: number | undefined): Promise<void> {
  if (app !== undefined) await authorise(caller, "admin", app);
  const apps = app === undefined ? (await listApps(caller)).map(({ id }) => id) : [app];
  for (const each of apps) await cleanUp(caller, each);
}
