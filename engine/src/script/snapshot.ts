const PAGE = 65_536;

/**
 * Notes what a sandbox's memory holds, and gives the function that puts it back. That undoes all
 * that a script did, far sooner than a new QuickJS context is made.
 */
export function snapshotOf(memory: WebAssembly.Memory): () => void {
  const parts = rangesInUse(memory).map(([from, to]) => ({
    from,
    bytes: new Uint8Array(memory.buffer.slice(from, to)),
  }));
  return () => {
    const all = new Uint8Array(memory.buffer);
    for (const { from, bytes } of parts) all.set(bytes, from);
  };
}

/** The static data and the heap. Between them lies the stack: megabytes that hold nothing now. */
function rangesInUse({ buffer }: WebAssembly.Memory): [from: number, to: number][] {
  const written: number[] = [];
  for (let start = 0; start < buffer.byteLength; start += PAGE) {
    if (!isBlank(new Int32Array(buffer, start, PAGE / 4))) written.push(start);
  }
  const gaps = written.map((start, index) => start - (written[index - 1] ?? start));
  const heap = gaps.indexOf(Math.max(...gaps));
  // The heap ends with a note of the space that is left, so nothing after that is in use.
  const last = written.at(-1) ?? 0;
  const used = new Int32Array(buffer, last, PAGE / 4).findLastIndex((word) => word !== 0) + 1;
  return [
    [0, (written[heap - 1] ?? 0) + PAGE],
    [written[heap] ?? 0, last + used * 4],
  ];
}

function isBlank(words: Int32Array): boolean {
  for (let index = 0; index < words.length; index++) if (words[index] !== 0) return false;
  return true;
}
