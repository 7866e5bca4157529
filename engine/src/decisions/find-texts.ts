const CHARACTERS = 0x10000;

/** Finds many texts inside another in one pass, however they overlap (Aho and Corasick's way). */
export class TextFinder {
  /** The state that follows a state and a character. State 0 is the start. */
  private readonly moves = new Map<number, number>();
  /** Where to go on from when no move fits. */
  private readonly fallbacks = [0];
  /** The length of the longest text that ends in a state. */
  private readonly lengths = [0];

  constructor(texts: Iterable<string>) {
    // All the texts grow together, so that each state's fallback is complete before it is needed.
    let growing = Array.from(texts, (text) => ({ text, state: 0 }));
    for (let at = 0; growing.length > 0; at++) {
      for (const each of growing) {
        each.state = this.grow(each.state, each.text.charCodeAt(at));
        if (each.text.length === at + 1) this.lengths[each.state] = at + 1;
      }
      growing = growing.filter(({ text }) => text.length > at + 1);
    }
  }

  /** Where the texts stand, in order. Those that overlap make one span. */
  spansIn(text: string): [start: number, end: number][] {
    const spans: [number, number][] = [];
    for (let at = 0, state = 0; at < text.length; at++) {
      state = this.follow(state, text.charCodeAt(at));
      let start = at + 1 - (this.lengths[state] ?? 0);
      if (start > at) continue;
      for (let last = spans.at(-1); last && last[1] > start; last = spans.at(-1)) {
        start = Math.min(start, last[0]);
        spans.pop();
      }
      spans.push([start, at + 1]);
    }
    return spans;
  }

  private grow(from: number, character: number): number {
    const known = this.moves.get(from * CHARACTERS + character);
    if (known) return known;
    const fallback = from === 0 ? 0 : this.follow(this.fallbacks[from] ?? 0, character);
    this.moves.set(from * CHARACTERS + character, this.fallbacks.length);
    this.lengths.push(this.lengths[fallback] ?? 0);
    return this.fallbacks.push(fallback) - 1;
  }

  private follow(from: number, character: number): number {
    for (let state = from; ; state = this.fallbacks[state] ?? 0) {
      const next = this.moves.get(state * CHARACTERS + character);
      if (next || state === 0) return next ?? 0;
    }
  }
}
