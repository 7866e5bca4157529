import { isObject } from "../../json";
import { issueAt, Schema, type Issue, type Read, type Wording } from "./schema";

type Shape = Record<string, Schema>;
type Members = Record<string, unknown>;

function kindOf(value: unknown): string {
  if (value === null || (typeof value === "number" && !Number.isFinite(value)))
    return String(value);
  return Array.isArray(value) ? "array" : typeof value;
}

/** A schema for one kind of value. `inner` reads one that is of that kind. */
function typed(
  kind: string,
  wording?: Wording,
  inner: Read = (value) => value,
  name = kind,
): Schema {
  return new Schema((value, issues, path) => {
    if (kindOf(value) === kind) return inner(value, issues, path);
    issues.push(
      issueAt(path, `Invalid input: expected ${name}, received ${kindOf(value)}`, wording),
    );
    return value;
  }, wording);
}

export const string = (wording?: Wording): Schema => typed("string", wording);
export const number = (wording?: Wording): Schema => typed("number", wording);
export const boolean = (wording?: Wording): Schema => typed("boolean", wording);
export const unknown = (): Schema => new Schema((value) => value);
/** Fields are read from JSON text, so they hold nothing else. */
export const json = unknown;

export function int(wording?: Wording): Schema {
  const whole: Read = (value, issues, path) => {
    if (!Number.isInteger(value))
      issues.push(issueAt(path, "Invalid input: expected int, received number", wording));
    else if (!Number.isSafeInteger(value)) {
      const [fault, bound] = Number(value) > 0 ? ["big", "<="] : ["small", ">=-"];
      const message = `Too ${fault}: expected int to be ${bound}${Number.MAX_SAFE_INTEGER}`;
      issues.push({ ...issueAt(path, message, wording), continues: true });
    }
    return value;
  };
  return typed("number", wording, whole);
}

export function custom(
  holds: (value: unknown) => unknown,
  wording?: Wording,
  usual = "Invalid input",
): Schema {
  return new Schema((value, issues, path) => {
    if (!holds(value)) issues.push(issueAt(path, usual, wording));
    return value;
  });
}

function oneOf(values: readonly unknown[], wording?: Wording): Schema {
  const listed = values.map((value) => JSON.stringify(value)).join("|");
  const usual = values.length > 1 ? "Invalid option: expected one of" : "Invalid input: expected";
  return custom((value) => values.includes(value), wording, `${usual} ${listed}`);
}

export { oneOf as enum };
export const literal = (value: unknown): Schema => oneOf([value]);

export function preprocess(change: (value: unknown) => unknown, schema: Schema): Schema {
  return new Schema((value, ...rest) => schema.read(change(value), ...rest));
}

export function array(item: Schema, wording?: Wording): Schema {
  return typed("array", wording, (list, issues, path) =>
    (list as unknown[]).map((each, at) => item.read(each, issues, [...path, at])),
  );
}

/** As in zod, a member called `__proto__` is left out. */
function entriesOf(value: unknown): [string, unknown][] {
  return isObject(value) ? Object.entries(value).filter(([key]) => key !== "__proto__") : [];
}

export function record(keys: Schema, values: Schema): Schema {
  const read: Read = (value, issues, path) =>
    Object.fromEntries(
      entriesOf(value).map(([key, member]) => {
        if (keys.safeParse(key).success) return [key, values.read(member, issues, [...path, key])];
        issues.push(issueAt([...path, key], "Invalid key in record"));
        return [key, member];
      }),
    );
  return typed("object", undefined, read, "record");
}

function objectThat(others: "drops" | "keeps" | "refuses") {
  return (shape: Shape, wording?: Wording): Schema =>
    typed("object", wording, (value, issues, path) => {
      const read: Members = {};
      for (const [key, schema] of Object.entries(shape)) {
        const member = schema.read((value as Members)[key], issues, [...path, key]);
        if (member !== undefined || key in (value as Members)) read[key] = member;
      }
      const rest = entriesOf(value).filter(([key]) => !Object.hasOwn(shape, key));
      if (others === "refuses" && rest.length > 0) {
        const keys = rest.map(([key]) => `"${key}"`).join(", ");
        const issue = issueAt(
          path,
          `Unrecognized key${rest.length > 1 ? "s" : ""}: ${keys}`,
          wording,
        );
        issues.push({ ...issue, continues: true });
      }
      return others === "keeps" ? { ...read, ...Object.fromEntries(rest) } : read;
    });
}

export const object = objectThat("drops");
export const looseObject = objectThat("keeps");
export const strictObject = objectThat("refuses");

export function union(options: readonly Schema[], wording?: Wording): Schema {
  const schema = new Schema((value, issues, path) => {
    const near: Issue[][] = [];
    for (const option of options) {
      const found: Issue[] = [];
      const read = option.read(value, found, path);
      if (found.length === 0) return read;
      if (found.every(({ continues }) => continues)) near.push(found);
    }
    // If the value is of just one option's kind, that option says what is wrong.
    issues.push(...(near.length === 1 ? near[0]! : [issueAt(path, "Invalid input", wording)]));
    return value;
  });
  return Object.assign(schema, { options });
}

/** For two schemas of objects. */
export function intersection(...both: Schema[]): Schema {
  return new Schema((...given) => {
    const [first, second] = both.map((schema) => schema.read(...given) as Members);
    return { ...second, ...first };
  });
}
