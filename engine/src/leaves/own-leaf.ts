import { isObject } from "../json";
import { deepCopy, deepFreeze } from "../roam/copy";
import { asyncLeafFault } from "../tree/run/outcome";
import type { FactKey, Leaf } from "./define-leaf";
import type { LeafClass } from "./leaf";

/** An application's leaf in the form that the engine runs. */
export function ownLeafClass(leaf: Leaf): LeafClass {
  const declaredAsync = leaf.run.constructor.name === "AsyncFunction";
  return {
    name: leaf.name,
    kinds: [leaf.kind],
    fields: leaf.fields,
    prepare(checked) {
      const fields = deepCopy(checked);
      const prepared: unknown = leaf.setup?.(fields);
      refusePromise(prepared);
      deepFreeze(fields);
      return {
        mayWait: true,
        reads: pathsOf(leaf.reads, fields),
        writes: pathsOf(leaf.writes, fields),
        run(run, step, mayWait) {
          // Refusing before the call keeps half of its work from being done.
          if (declaredAsync && !mayWait) throw asyncLeafFault(leaf.name);
          return leaf.run(run.roam(step), fields, prepared);
        },
        onError:
          leaf.onError && ((error, run) => leaf.onError?.(error, run.roam(), fields) ?? undefined),
      };
    },
  };
}

function refusePromise(prepared: unknown): void {
  if (!(prepared instanceof Promise)) return;
  prepared.catch(() => undefined);
  throw new Error("setup cannot be async. Return { ready: promise } and await that in run.");
}

function pathsOf(keys: readonly FactKey[] | undefined, fields: unknown): string[] | undefined {
  return keys?.flatMap((key) => {
    if (typeof key === "string") return key;
    const path = isObject(fields) ? fields[key.field] : undefined;
    return typeof path === "string" ? path.replace(/^@/, "") : [];
  });
}
