let waiting: (() => void)[] = [];

/**
 * Sends an answer once every request that has arrived is worked on. A busy server then writes
 * many in a row, which wakes their readers once, and not once for each.
 */
export function together(write: () => void): void {
  if (waiting.push(write) > 1) return;
  setImmediate(() => {
    const writes = waiting;
    waiting = [];
    for (const each of writes) each();
  });
}
