import type { Heap } from "./heap";
import type { Value } from "./value";

export type Method<Self> = (self: Self, args: Value[], heap: Heap) => Value;

/** Methods by `name/count of arguments`, where `*` is any count. */
export type MethodTable<Self> = ReadonlyMap<string, Method<Self>>;

/** A key may list several signatures, with spaces between them. */
export function methodTable<Self>(methods: Record<string, Method<Self>>): MethodTable<Self> {
  return new Map(
    Object.entries(methods).flatMap(([signatures, method]) =>
      signatures.split(" ").map((signature) => [signature, method] as const),
    ),
  );
}

export function findMethod<Self>(
  table: MethodTable<Self>,
  name: string,
  count: number,
): Method<Self> | undefined {
  return table.get(`${name}/${count}`) ?? table.get(`${name}/*`);
}
