import { z } from "zod";

const field = z.string().min(1);

const methodMapping = z.union(
  [
    z.strictObject({ add: field }),
    z.strictObject({ subtract: field }),
    z.strictObject({ append: field }),
    z.strictObject({ remove: field }),
    z.strictObject({ set: field }),
    z.strictObject({ get: field }),
    z.strictObject({ print: z.literal(true) }),
  ],
  'Give one of add, subtract, append, remove, set or get with a field, as in {"add": "total"}, or {"print": true}.',
);

/** What a Java method does to a field of the object that it is called on, or that it only prints. */
export type MethodMapping = z.infer<typeof methodMapping>;

export const mappingsShape = {
  methods: z.record(z.string(), methodMapping).optional(),
  constants: z.record(z.string(), z.json()).optional(),
  constructors: z.record(z.string(), z.array(field)).optional(),
};

/** What stands in for the Java that rules use but do not contain. */
export interface Mappings {
  /** By the method's name: `{ applyDiscount: { add: "discount" } }`. */
  methods?: Record<string, MethodMapping>;
  /** Values of static constants: `{ "Limits.MAX_AGE": 65 }`. Any other is an enum, and is text. */
  constants?: Record<string, unknown>;
  /** The fields that a constructor's arguments fill: `{ Alarm: ["room", "level"] }`. */
  constructors?: Record<string, string[]>;
}

/** The mapping of the first of these names that has one. */
export function findMapping<Mapped>(
  mappings: Record<string, Mapped> | undefined,
  ...names: string[]
): Mapped | undefined {
  const name = names.find((candidate) => mappings && Object.hasOwn(mappings, candidate));
  return name === undefined ? undefined : mappings?.[name];
}

/** Words a failed check of a caller's JSON. */
export function describeIssue({ issues: [issue] }: z.ZodError): string {
  return issue?.path.length ? `${issue.path.join(".")}: ${issue.message}` : (issue?.message ?? "");
}
