import type { Branch } from "@/lib/domain/rules/edit/branches";

const FORMAT = 1;

/** The copy of last resort, for a branch too large for the browser's storage. */
const inMemory = new Map<string, Branch>();

const keyOf = (person: string): string => `floe.clipboard/${person}`;

/** Copied nodes live in local storage: it reaches other rules and tabs, and needs no permission. */
export function writeClipboard(person: string, branch: Branch): void {
  inMemory.set(person, branch);
  try {
    localStorage.removeItem(keyOf(person));
    const text = JSON.stringify({ format: FORMAT, ...branch });
    // Unsaved edits need that room more.
    if (text.length < 1_000_000) localStorage.setItem(keyOf(person), text);
  } catch {
    // This tab still has it.
  }
}

export function readClipboard(person: string): Branch | undefined {
  try {
    const { format, id, nodes } = JSON.parse(
      localStorage.getItem(keyOf(person)) ?? "{}",
    ) as Branch & { format: number };
    if (format === FORMAT && Array.isArray(nodes)) return { id, nodes };
  } catch {
    // As if nothing were stored.
  }
  return inMemory.get(person);
}
