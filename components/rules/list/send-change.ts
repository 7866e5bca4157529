import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import type { Organised } from "@/lib/rules/organise/organise-release";

/** Calls one of the app's routes, and returns once the lists on screen show what it did. */
export async function sendChange<T = Organised>(
  app: number,
  path: string,
  body: unknown,
  method: "post" | "patch" | "delete" = "post",
): Promise<T> {
  try {
    return await api[method]<T>(`/api/apps/${app}/${path}`, body);
  } finally {
    // After a refusal too, as its cause may be a list that someone else has made stale.
    await Promise.all(["rules", "bin"].map((list) => refreshApi(`/api/apps/${app}/${list}`)));
  }
}

/** @example announcing("Moved.")({ version: 7 }) // "Moved. Version 7 is live." */
export function announcing(done: string): (result: { version?: number }) => string {
  return ({ version }) => (version === undefined ? done : `${done} Version ${version} is live.`);
}

export const NOTHING_IN_THE_WAY = { problems: [], objections: [] };
