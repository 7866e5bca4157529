import type { Json } from "../../json";
import { setMember } from "../../roam/copy";
import { DrlError } from "../error";
import type { Field } from "../java/classes";
import { formulaBody, hostBody, type Body } from "../java/described-code";
import { accessedField } from "../java/properties";
import { defaultValue } from "../java/types";
import type { Fields } from "../java/value";
import type { ClassDescription, FieldDescription, HostMethod, MethodMapping } from "../mappings";
import type { DeclaredType } from "../syntax/tree";
import { simpleName } from "../syntax/type-names";
import type { Context } from "./context";

/** Reports a failure and goes on, so that one fault does not hide the rest. */
export type Attempt = (compile: () => unknown) => void;

/** Makes known what the user says of a class. */
export function describeClass(
  name: string,
  description: ClassDescription,
  context: Context,
  attempt: Attempt,
): void {
  const constants = description.enum && new Map(Object.entries(description.enum));
  const ofConstants = [...(constants?.values() ?? [])].flatMap((each) => Object.keys(each));
  const entries = Object.entries({
    ...Object.fromEntries(ofConstants.map((key): [string, FieldDescription] => [key, {}])),
    ...description.fields,
  });
  const fields = entries.map(([key, { type, default: initial, formula }]) => {
    const field = fieldOf(key, type, initial, context);
    if (formula === undefined) return field;
    attempt(() => {
      const { body } = formulaBody(`${name}.${key}`, { formula }, context);
      field.compute = (object, heap) => body(object, [], heap);
    });
    return field;
  });
  for (const [key, method] of Object.entries(description.methods ?? {})) {
    attempt(() => fields.unshift(...getterAsField(name, key, method, context)));
  }
  const keys = entries.filter(([, { key }]) => key).map(([key]) => key);
  const parents = description.extends?.map(simpleName) ?? [];
  context.classes.define(name, { parents, fields, keys, constants });
}

/** Rules read `isHeavy()` as `heavy` too. */
function getterAsField(
  owner: string,
  key: string,
  method: MethodMapping | HostMethod,
  context: Context,
): Field[] {
  const name = key.replace(/\/0$/, "");
  const field = name.includes("/") ? undefined : accessedField(name, "get", "is");
  let body: Body | undefined;
  if (field && typeof method === "function") {
    if (method.length === 0) body = hostBody(`${owner}.${name}`, method);
  } else if (field && "formula" in method && !method.into && !method.parameters?.length) {
    ({ body } = formulaBody(`${owner}.${name}`, method, context));
  }
  if (!field || !body) return [];
  return [
    {
      property: context.property(field),
      initial: null,
      compute: (object, heap) => body(object, [], heap),
    },
  ];
}

/** `List<Line>` and `Line[]` hold lines, and so does `Map<String, Line>`. */
function fieldOf(
  name: string,
  written: string | undefined,
  initial: Json | undefined,
  context: Context,
): Field {
  const words = written?.match(/[^\s<>,[\]?]+/g)?.map(simpleName) ?? [];
  if (written?.trimEnd().endsWith("]")) words.unshift("List");
  const isNested = words.length > (words[0]?.endsWith("Map") ? 3 : 2);
  const [type, itemType] = [words[0], isNested ? undefined : words.slice(1).at(-1)];
  return {
    property: context.property(name),
    type,
    itemType,
    initial: initial ?? defaultValue(type),
  };
}

/** Makes a `declare` known, with the fields of the declared types that it extends. */
export function declareType(type: DeclaredType, all: DeclaredType[], context: Context): void {
  const { name, parent, at } = type;
  if (type.watchesAll) context.classReactive.add(name);
  if (type.updatesItself) context.selfUpdating.push(name);
  const line = [type];
  for (
    let above;
    (above = all.find((each) => each.name === line[0]?.parent));
    line.unshift(above)
  ) {
    if (line.includes(above)) throw new DrlError("invalid", `${name} extends itself.`, at);
  }
  const inherited = line.flatMap((each) => each.fields);
  const fields = [...new Map(inherited.map((field) => [field.name, field])).values()];
  const earlier = context.types.get(name);
  if (
    earlier &&
    fields.length > 0 &&
    earlier.at.file !== at.file &&
    shapeOf(earlier.fields) !== shapeOf(fields)
  ) {
    const reason = `${earlier.at.file} declares another ${name}, and Floe knows types by their simple names. Rename one.`;
    throw new DrlError("invalid", reason, at);
  }
  if (fields.length > 0 && !type.constants) context.types.set(name, { ...type, fields });
  // One with nothing of its own only annotates a class of the application's.
  if (fields.length === 0 && !parent && !type.constants) return;
  // JSON that lacks a field is taken at its word only where Java would have null too.
  const certain = fields.filter(
    (x) => type.constants ?? (!x.initial && defaultValue(x.type) === null),
  );
  context.classes.define(name, {
    parents: parent ? [parent] : [],
    fields: certain.map((x) => ({
      property: context.property(x.name),
      type: type.constants && x.type,
      initial: null,
    })),
    keys: fields.filter(({ key }) => key).map((field) => field.name),
    constants: type.constants && new Map(type.constants.map((x) => [x.name, valuesOf(x, type)])),
  });
}

function shapeOf(fields: DeclaredType["fields"]): string {
  return fields.map(({ name, type, key }) => `${name} ${type} ${key}`).join();
}

function valuesOf(
  { name, args }: NonNullable<DeclaredType["constants"]>[number],
  type: DeclaredType,
): Fields {
  const values: Fields = {};
  type.fields.forEach((field, index) => {
    const argument = args[index];
    if (argument?.kind !== "literal") {
      const reason = `Give ${name} a number, a text or a flag for its field ${field.name}.`;
      throw new DrlError("invalid", reason, argument?.at ?? type.at);
    }
    setMember(values, field.name, argument.value);
  });
  return values;
}
