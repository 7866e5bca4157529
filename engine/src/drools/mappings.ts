import { z } from "zod";
import type { Json } from "../json";

const field = z.string().min(1);
const names = z.array(field);

const fieldChange = [
  z.strictObject({ add: field }),
  z.strictObject({ subtract: field }),
  z.strictObject({ append: field }),
  z.strictObject({ remove: field }),
  z.strictObject({ set: field }),
  z.strictObject({ get: field }),
  z.strictObject({ put: field }),
] as const;

const formula = z.strictObject({
  parameters: z.array(z.string()).optional(),
  formula: z.string(),
  /** The field that takes the result. Without one, the method returns it. */
  into: field.optional(),
});

const METHOD_FORMS =
  'Give one of add, subtract, append, remove, set, get or put with a field, as in {"add": "total"}, or {"print": true}, or {"parameters": ["x"], "formula": "x > 1"}.';

const storedMethod = z.union(
  [...fieldChange, z.strictObject({ print: z.literal(true) }), formula],
  METHOD_FORMS,
);

/** What a Java method does to a field of its object, or a formula for it, or that it only prints. */
export type MethodMapping = z.infer<typeof storedMethod>;

/** It gets the call's arguments, and the object as `this`. It must answer at once. */
export type HostMethod = (this: never, ...args: never[]) => unknown;

export interface FieldDescription {
  /** As Java writes it: `int`, `Address` or `List<Line>`. */
  type?: string;
  /** Its value in a new object, and in JSON that lacks it. Primitive types start as 0 or false. */
  default?: Json;
  /** Computes it from the object's other fields. */
  formula?: string;
  /** Objects are equal if their key fields are. */
  key?: boolean;
}

export interface ClassDescription<Method = MethodMapping | HostMethod> {
  /** Its superclass and its interfaces. */
  extends?: string[];
  fields?: Record<string, FieldDescription>;
  /** An enum's constants in their order, each with its fields: `{ LOW: { rate: 1 }, HIGH: {} }`. */
  enum?: Record<string, Record<string, Json>>;
  /** Static or not, by name. For overloads, add the number of arguments: `"price/2"`. */
  methods?: Record<string, Method>;
  /** `builder()` starts an object, each call sets the field of its name, and `build()` ends it. */
  builder?: boolean;
  /** The fields that a positional pattern fills, as `@Position` gives them. */
  positions?: string[];
}

/** What stands in for the Java that rules use but do not contain. */
export interface Mappings {
  /** By simple name: `{ Van: { extends: ["Vehicle"], fields: { load: { type: "int" } } } }`. */
  classes?: Record<string, ClassDescription>;
  /** Methods of any class, by name: `{ applyDiscount: { add: "discount" } }`. */
  methods?: Record<string, MethodMapping | HostMethod>;
  /** Values of static constants: `{ "Limits.MAX_AGE": 65 }`. Any other is taken for an enum. */
  constants?: Record<string, unknown>;
  /** The fields that a constructor's arguments fill: `{ Alarm: ["room", "level"] }`. */
  constructors?: Record<string, string[]>;
}

const fieldDescription = z.strictObject({
  type: field.optional(),
  default: z.json().optional(),
  formula: z.string().optional(),
  key: z.boolean().optional(),
});

function shapeWith<Method extends z.ZodType>(method: Method) {
  const methods = z.record(z.string(), method).optional();
  const description = z.strictObject({
    extends: names.optional(),
    fields: z.record(field, fieldDescription).optional(),
    enum: z.record(field, z.record(field, z.json())).optional(),
    methods,
    builder: z.boolean().optional(),
    positions: names.optional(),
  });
  return {
    classes: z.record(field, description).optional(),
    methods,
    constants: z.record(z.string(), z.json()).optional(),
    constructors: z.record(z.string(), names).optional(),
  };
}

/** What can be stored, which is all but host code. */
export const mappingsShape = shapeWith(storedMethod);

const hostMethod = z.custom<HostMethod>((value) => typeof value === "function");

export const mappingsSchema = z.object(
  shapeWith(z.union([...storedMethod.options, hostMethod], METHOD_FORMS)),
);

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
  const place = issue?.path.length ? `${issue.path.join(".")}: ` : "";
  const remedy = issue?.code === "unrecognized_keys" ? ". Check its spelling." : "";
  return place + (issue?.message ?? "") + remedy;
}
