import { watchKey } from "../java/properties";

/** The fields of its fact that a pattern depends on. Only a change to one of them re-matches it. */
export class Watch {
  all = false;
  private readonly fields = new Set<string>();
  private readonly ignored = new Set<string>();
  private listedOnly = false;
  private readonly listed = new Set<string>();

  /** `annotation` holds the entries of `@watch(...)`. */
  constructor(annotation: readonly string[]) {
    for (const entry of annotation) {
      if (entry === "*") this.all = true;
      else if (entry === "!*") this.listedOnly = true;
      else if (entry.startsWith("!")) this.ignored.add(watchKey(entry.slice(1)));
      else this.listed.add(watchKey(entry));
    }
  }

  add(field: string): void {
    this.fields.add(watchKey(field));
  }

  /** `changed` holds watch keys. */
  concerns(changed: ReadonlySet<string> | "all"): boolean {
    if (changed === "all") {
      // As in Drools, this also reaches a pattern that reads no field at all.
      const read =
        this.all ||
        this.fields.size === 0 ||
        [...this.fields].some((key) => !this.ignored.has(key));
      return this.listed.size > 0 || (read && !this.listedOnly);
    }
    for (const key of changed) {
      if (this.listed.has(key)) return true;
      if (this.listedOnly || this.ignored.has(key)) continue;
      if (this.all || this.fields.has(key)) return true;
    }
    return false;
  }
}
