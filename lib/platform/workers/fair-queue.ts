/** A queue in which the owners take turns, so that one with many items delays the others little. */
export class FairQueue<Item, Owner = number> {
  private readonly lines = new Map<Owner, Item[]>();

  get isEmpty(): boolean {
    return this.lines.size === 0;
  }

  owners(): Owner[] {
    return [...this.lines.keys()];
  }

  lineOf(owner: Owner): readonly Item[] {
    return this.lines.get(owner) ?? [];
  }

  add(owner: Owner, item: Item): void {
    const line = this.lines.get(owner);
    if (line) line.push(item);
    else this.lines.set(owner, [item]);
  }

  /** Takes the oldest item of an owner, by default of the one whose turn it is. */
  take(owner: Owner | undefined = this.lines.keys().next().value): Item | undefined {
    if (owner === undefined) return undefined;
    const line = this.lines.get(owner);
    this.lines.delete(owner);
    if (line && line.length > 1) this.lines.set(owner, line);
    return line?.shift();
  }

  remove(owner: Owner, item: Item): void {
    const rest = this.lineOf(owner).filter((each) => each !== item);
    if (rest.length > 0) this.lines.set(owner, rest);
    else this.lines.delete(owner);
  }
}
