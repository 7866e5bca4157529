import { isLookupPath, referenceAt } from "@engine/lookups/names";
import type { FactRead } from "@engine/tree/trace";

/** As much of the constants and lists as a step read: enough to repeat its tests and searches. */
export function sharedAmong(reads: readonly FactRead[]): (key: string) => unknown {
  return (key) => {
    const own = reads.filter(({ path }) => isLookupPath(path) && referenceAt(path).key === key);
    const [first] = own;
    if (!Array.isArray(first?.value)) return first?.value;
    const columns = own.map(({ path }) => referenceAt(path).column ?? "");
    const blank = Object.fromEntries(columns.map((column) => [column, null]));
    return own.flatMap(({ value }, at) =>
      [value].flat().map((cell) => ({ ...blank, [columns[at]!]: cell })),
    );
  };
}
