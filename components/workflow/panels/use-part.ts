import { isWithin, keyOf, setAt, valueAt } from "@/lib/domain/workflows/edit/paths";
import type { Path } from "@/lib/domain/workflows/problem";
import type { Json } from "@engine/json";
import { useDefinition, useEdit, useProblems } from "../designer/designer-context";

/** One object in the definition, as a panel reads and changes it. */
export interface Part<T> {
  path: Path;
  value: T;
  /** `undefined` takes a member away. */
  set: (change: Partial<T>) => void;
  /** The same for what is typed: a run of it is undone as one. */
  type: (change: Partial<T>) => void;
  setMeta: (key: string, value: Json | undefined) => void;
  /** The first error about a member. Warnings are listed at the top of the panel. */
  errorOf: (key: keyof T & string) => string | undefined;
}

export function usePart<T>(path: Path): Part<T> {
  const edit = useEdit();
  const problems = useProblems();
  const change = (members: Partial<T>, merge?: string): void =>
    edit(
      (design) =>
        Object.entries(members).reduce(
          (next, [key, value]) => setAt(next, [...path, key], value),
          design,
        ),
      merge,
    );
  return {
    path,
    value: valueAt(useDefinition(), path) as T,
    set: (members) => change(members),
    type: (members) => change(members, keyOf([...path, ...Object.keys(members)])),
    setMeta(key, value) {
      const at = [...path, "meta", key];
      edit((design) => setAt(design, at, value), typeof value === "string" ? keyOf(at) : undefined);
    },
    errorOf: (key) =>
      problems.find((each) => each.severity === "error" && isWithin(each.path, [...path, key]))
        ?.message,
  };
}
