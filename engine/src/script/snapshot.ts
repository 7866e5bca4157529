const PAGE = 65_536;
/** What `after` lets the heap grow by. */
const ROOM = 16 * PAGE;

type Range = [from: number, to: number];

/**
 * What a sandbox's memory holds: the static data and the heap. Putting it back undoes all that a
 * script did, far sooner than a new QuickJS context is made.
 */
export class Snapshot {
  private readonly parts: { from: number; bytes: Uint8Array }[];

  /** The memory must never have held more than it does now. */
  constructor(
    private readonly memory: WebAssembly.Memory,
    private readonly ranges = rangesInUse(memory.buffer),
  ) {
    this.parts = ranges.map(([from, to]) => ({
      from,
      bytes: new Uint8Array(memory.buffer.slice(from, to)),
    }));
  }

  restore(): void {
    const all = new Uint8Array(this.memory.buffer);
    for (const { from, bytes } of this.parts) all.set(bytes, from);
  }

  /** This snapshot with a little more work done, which must need far less than a megabyte. */
  after(work: () => void): Snapshot {
    const { memory } = this;
    const [data, [heap, end]] = this.ranges;
    this.restore();
    new Uint8Array(memory.buffer).fill(0, end, end + ROOM);
    work();
    return new Snapshot(memory, [data, [heap, endOfUse(memory.buffer, heap, end + ROOM)]]);
  }
}

/** Between the static data and the heap lies the stack: megabytes that hold nothing now. */
function rangesInUse(buffer: ArrayBuffer): [data: Range, heap: Range] {
  const written: number[] = [];
  for (let start = 0; start < buffer.byteLength; start += PAGE) {
    if (endOfUse(buffer, start, start + PAGE) > start) written.push(start);
  }
  const gaps = written.map((start, index) => start - (written[index - 1] ?? start));
  const heap = gaps.indexOf(Math.max(...gaps));
  const endOfPage = (start = 0): number => endOfUse(buffer, start, start + PAGE);
  return [
    [0, (written[heap - 1] ?? 0) + PAGE],
    [written[heap] ?? 0, endOfPage(written.at(-1))],
  ];
}

/** The heap ends with a note of the space that is left, so nothing after that is in use. */
function endOfUse(buffer: ArrayBuffer, from: number, to: number): number {
  const words = new Int32Array(buffer, from, (to - from) / 4);
  let used = words.length;
  while (used > 0 && words[used - 1] === 0) used--;
  return from + used * 4;
}
