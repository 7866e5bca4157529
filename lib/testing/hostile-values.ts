import fc from "fast-check";
import { z } from "zod";

const TEXTS = [
  ...[
    "",
    " ",
    "a",
    "checkout",
    "expense",
    "1",
    "1-1",
    "backup-1",
    "A/B",
    "true",
    "0",
    "-1",
    "1e999",
  ],
  ...[
    "..",
    "../../escaped",
    "/escaped",
    "a\\..\\b",
    "1.json",
    "__proto__",
    "constructor",
    "toString",
  ],
  ...[
    "a.__proto__.polluted",
    "\0",
    "a\0b",
    "\ud800",
    "北京 تهران",
    "\r\nx-injected: 1",
    "%",
    "%zz",
  ],
  ...["=1+1", "<script>", "'; drop table audit; --", "{", "x".repeat(300), "9".repeat(40)],
];
const NUMBERS = [1, 1, 1, 2, 3, 0, -1, 0.5, 20, 99, 2 ** 31, 2 ** 53 - 1, -(2 ** 53), 1e300];

const text = fc.constantFrom(...TEXTS);
const number = fc.constantFrom(...NUMBERS);

/** Any JSON, rich in what breaks careless code. */
export const hostileJson = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, number, fc.constantFrom(null, true, false)),
    fc.array(tie("value"), { maxLength: 3 }),
    fc
      .array(fc.tuple(text, tie("value")), { maxLength: 3 })
      .map((pairs) => Object.fromEntries(pairs)),
    fc.constant(JSON.parse('{"__proto__":{"polluted":true}}')),
  ),
})).value;

/** The value with a few of its members, at any depth, replaced or removed. */
export function damaged(value: unknown): fc.Arbitrary<unknown> {
  const blow = fc.tuple(fc.nat(), fc.option(hostileJson, { nil: undefined }));
  return fc.array(blow, { maxLength: 3 }).map((blows) => {
    const copy = structuredClone(value);
    for (const [choice, replacement] of blows) {
      const places = placesIn(copy);
      const [parent, key] = places[choice % places.length] ?? [{}, ""];
      if (replacement === undefined) delete parent[key];
      else Object.defineProperty(parent, key, { value: structuredClone(replacement) });
    }
    return copy;
  });
}

function placesIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

/** Values in the shape that a schema asks for, so that most get past it, with hostile content. */
export function shapedLike(schema: z.ZodType, unshaped: fc.Arbitrary<unknown> = hostileJson) {
  const build = (shape): fc.Arbitrary<unknown> => {
    if (shape.prefixItems) return fc.tuple(...shape.prefixItems.map(build));
    if ("const" in shape) return fc.constant(shape.const);
    if (shape.enum) return fc.constantFrom(...shape.enum);
    if (shape.anyOf ?? shape.oneOf) return fc.oneof(...(shape.anyOf ?? shape.oneOf).map(build));
    if (shape.type === "string")
      return shape.pattern?.includes("\\d") ? fc.oneof(number.map(String), fc.constant("1")) : text;
    if (shape.type === "number" || shape.type === "integer") return number;
    if (shape.type === "boolean") return fc.boolean();
    if (shape.type === "array") return fc.array(build(shape.items ?? {}), { maxLength: 3 });
    if (!shape.properties) return unshaped;
    const members = Object.entries(shape.properties).map(([key, member]) => [
      key,
      shape.required?.includes(key)
        ? build(member)
        : fc.oneof(fc.constant(undefined), build(member)),
    ]);
    return fc.record(Object.fromEntries(members), { noNullPrototype: true });
  };
  return build(z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }));
}
