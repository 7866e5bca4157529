import { openApp } from "@/lib/platform/store/open-app";
import type { Rule } from "@engine/tree/model";
import { callsTo } from "./callers";

/** Whether no scene, type, rule or workflow leads to a rule, so that only its id does. */
export async function isUnreached(app: number, { id, scenes, type }: Rule): Promise<boolean> {
  if (scenes.length > 0 || type) return false;
  return (await callsTo(await openApp(app), [id])).length === 0;
}
