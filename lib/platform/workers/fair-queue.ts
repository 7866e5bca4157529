/** A queue in which the owners take turns, so that one with many items delays the others little. */
export class FairQueue<Item> {
  private readonly lines = new Map<number, Item[]>();

  get isEmpty(): boolean {
    return this.lines.size === 0;
  }

  add(owner: number, item: Item): void {
    const line = this.lines.get(owner);
    if (line) line.push(item);
    else this.lines.set(owner, [item]);
  }

  take(): Item | undefined {
    const [first] = this.lines;
    if (!first) return undefined;
    const [owner, line] = first;
    this.lines.delete(owner);
    if (line.length > 1) this.lines.set(owner, line);
    return line.shift();
  }
}
