import { settings } from "@/lib/platform/settings";
import { replaceFile } from "@/lib/platform/store/files";
import { readText } from "@engine/client/read-store";
import { join } from "node:path";
import { error, type Finding } from "./finding";

/** A counter holds the last id given out. `place` is its path from the top of the store. */
export async function checkCounter(place: string, used: Iterable<number>): Promise<Finding[]> {
  const file = join(settings().store, place);
  const highest = [...used].reduce((a, b) => Math.max(a, b), 0);
  const last = Number((await readText(file))?.trim()) || 0;
  if (last >= highest) return [];
  const message = `It stands at ${last}, but id ${highest} is taken, so an id could be given out twice.`;
  return [error("low_counter", place, message, () => replaceFile(file, String(highest)))];
}
