import { readText } from "@engine/client/read-store";
import { replaceFile } from "./files";

// A counter holds the last id given out. Callers hold the lock of its folder.

async function readCounter(file: string): Promise<number> {
  return Number((await readText(file))?.trim()) || 0;
}

/** The first of `count` new ids, all above `highestUsed` even if the counter was lost. */
export async function takeIds(file: string, count: number, highestUsed: number): Promise<number> {
  const last = Math.max(await readCounter(file), highestUsed);
  await replaceFile(file, String(last + count));
  return last + 1;
}

/** Makes sure that none of these ids is ever given out. */
export async function raiseCounter(file: string, used: readonly { id: number }[]): Promise<void> {
  const highest = used.reduce((most, { id }) => Math.max(most, id), 0);
  if (highest > 0 && highest > (await readCounter(file))) await replaceFile(file, String(highest));
}
