import type { Branches } from "@/lib/domain/rules/edit/branches";

const FORMAT = 1;

/** The copy of last resort, for branches too large for the browser's storage. */
const inMemory = new Map<string, Branches>();

const keyOf = (person: string): string => `floe.clipboard/${person}`;

/** The first release stored one branch, as `id`. */
type Stored = Partial<Branches> & { format?: number; id: number };

/** Copied nodes live in local storage: it reaches other rules and tabs, and needs no permission. */
export function writeClipboard(person: string, branches: Branches): void {
  inMemory.set(person, branches);
  try {
    localStorage.removeItem(keyOf(person));
    const text = JSON.stringify({ format: FORMAT, id: branches.ids[0], ...branches });
    // Unsaved edits need that room more.
    if (text.length < 1_000_000) localStorage.setItem(keyOf(person), text);
  } catch {
    // This tab still has it.
  }
}

export function readClipboard(person: string): Branches | undefined {
  try {
    const text = localStorage.getItem(keyOf(person)) ?? "{}";
    const { format, id, ids = [id], nodes } = JSON.parse(text) as Stored;
    if (format === FORMAT && Array.isArray(nodes)) return { ids, nodes };
  } catch {
    // As if nothing were stored.
  }
  return inMemory.get(person);
}
