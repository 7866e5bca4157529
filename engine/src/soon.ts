/** A value that is usually at hand. A promise for it would cost more than a small rule's run. */
export type Soon<T> = T | Promise<T>;

/** Works on each item in turn, waiting only where the work does. */
export function inTurn<T>(items: readonly T[], work: (item: T) => Soon<unknown>): Soon<void> {
  for (let at = 0; at < items.length; at++) {
    const done = work(items[at]!);
    if (done instanceof Promise) return done.then(() => inTurn(items.slice(at + 1), work));
  }
}

export function whenDone<T, U>(value: Soon<T>, next: (value: T) => Soon<U>): Soon<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}
