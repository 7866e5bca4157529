/** A value that is usually at hand. A promise for it would cost more than a small rule's run. */
export type Soon<T> = T | Promise<T>;

export function whenDone<T, U>(value: Soon<T>, next: (value: T) => Soon<U>): Soon<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}
