const FORMAT = 1;

type Entry<Edits> = Edits & { format: number; at: number };

/**
 * The browser's copy of one person's unsaved edits to one thing. Each opening of it has its own
 * entry, so that two tabs never overwrite each other's.
 */
export class BrowserCopy<Edits extends object> {
  readonly #prefix: string;
  readonly #key: string;
  #takenOver: string | undefined;

  constructor(...address: (string | number)[]) {
    this.#prefix = `floe.unsaved/${address.join("/")}/`;
    this.#key = this.#prefix + Math.random().toString(36).slice(2);
  }

  /** Takes over the newest edits that an earlier visit left, of those that `read` can make out. */
  recover<T>(read: (edits: Edits) => T | undefined): T | undefined {
    const keys = attempt(() => Object.keys(localStorage)) ?? [];
    const entries = keys.flatMap((key) => {
      const text = key.startsWith(this.#prefix) && localStorage.getItem(key);
      const entry = text && attempt(() => JSON.parse(text) as Entry<Edits> | null);
      return entry && entry.format === FORMAT ? [{ key, entry }] : [];
    });
    for (const { key, entry } of entries.sort((a, b) => b.entry.at - a.entry.at)) {
      // A damaged entry must not keep the editor from opening.
      const found = attempt(() => read(entry));
      if (found === undefined) continue;
      this.#takenOver = key;
      return found;
    }
    return undefined;
  }

  /** False if the browser has no room, or allows no storage. */
  keep(edits: Edits): boolean {
    const entry: Entry<Edits> = { format: FORMAT, at: Date.now(), ...edits };
    return this.#change(() => localStorage.setItem(this.#key, JSON.stringify(entry)));
  }

  clear(): void {
    this.#change(() => localStorage.removeItem(this.#key));
  }

  #change(write: () => void): boolean {
    try {
      write();
      if (this.#takenOver) localStorage.removeItem(this.#takenOver);
      this.#takenOver = undefined;
      return true;
    } catch {
      return false;
    }
  }
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
