import type { Json } from "../../json";
import { keepsDigits } from "../../json-text";
import { setMember } from "../../roam/copy";
import { copyJson } from "./copy";
import { TYPE_KEY } from "./guesses";
import type { Heap } from "./heap";
import type { Property } from "./properties";
import { defaultValue, isNumeric, kindOf, librarySupertypes } from "./types";
import { failure, isFields, numberIn, own, type Fields, type Value } from "./value";

export interface Field {
  property: Property;
  type?: string;
  /** The type of a list's items or of a map's values. */
  itemType?: string;
  initial: Json;
  compute?: (object: Value, heap: Heap) => Value;
}

export interface JavaClass {
  parents: readonly string[];
  fields: Field[];
  /** The fields that decide whether two objects are equal. */
  keys: string[];
  /** An enum's constants, in order. */
  constants?: ReadonlyMap<string, Fields>;
}

/** What is known of the application's classes, from descriptions and from `declare`. */
export class Classes {
  readonly known = new Map<string, JavaClass>();
  hasEnums = false;
  hasKeys = false;
  hasFormulas = false;
  private readonly lineages = new Map<string, string[]>();
  private readonly inherited = new Map<string, Pick<JavaClass, "fields" | "keys">>();

  /** A second definition adds to the first, as when a declared type is also described. */
  define(name: string, added: JavaClass): void {
    const { parents = [], fields = [], keys = [], constants } = this.known.get(name) ?? {};
    this.known.set(name, {
      parents: [...parents, ...added.parents],
      fields: [...fields, ...added.fields],
      keys: [...keys, ...added.keys],
      constants: constants ?? added.constants,
    });
    this.hasEnums ||= added.constants !== undefined;
    this.hasKeys ||= added.keys.length > 0;
    this.hasFormulas ||= added.fields.some(({ compute }) => compute);
  }

  /** The type and all that it extends, nearest first. Ask only once every class is known. */
  lineage(type: string): readonly string[] {
    if (!this.known.has(type)) return kindOf(type) ? [type, ...librarySupertypes(type)] : [type];
    if (!this.lineages.has(type)) {
      const found = new Set([type]);
      for (const each of found) {
        for (const parent of this.known.get(each)?.parents ?? librarySupertypes(each)) {
          found.add(parent);
        }
      }
      this.lineages.set(type, [...found]);
    }
    return this.lineages.get(type) as string[];
  }

  isA(type: string, wanted: string): boolean {
    return type === wanted || this.lineage(type).includes(wanted);
  }

  /** The type and all that extend it. */
  family(type: string): string[] {
    return [...new Set([type, ...this.known.keys()])].filter((each) => this.isA(each, type));
  }

  field(type: string | undefined, property: Property): Field | undefined {
    if (type === undefined || !this.known.has(type)) return undefined;
    return this.membersOf(type).fields.find((field) => property.isSpelt(field.property.name));
  }

  computedNamed(type: string | undefined, name: PropertyKey): Field["compute"] {
    if (!this.hasFormulas || type === undefined || !this.known.has(type)) return undefined;
    return this.membersOf(type).fields.find(({ property }) => property.name === name)?.compute;
  }

  keysOf(type: string | undefined): readonly string[] | undefined {
    const keys = type !== undefined && this.known.has(type) ? this.membersOf(type).keys : [];
    return keys.length > 0 ? keys : undefined;
  }

  constantsOf(type: string | undefined): JavaClass["constants"] {
    return this.known.get(type ?? "")?.constants;
  }

  /** The enums that a text may be a constant of: just one, if the rule text tells its type. */
  enumsWith(constant: string, type?: string): string[] {
    if (!this.hasEnums || kindOf(type) === "text") return [];
    const candidates = type && this.constantsOf(type) ? [type] : [...this.known.keys()];
    return candidates.filter((name) => this.constantsOf(name)?.has(constant));
  }

  /** Undefined unless the value is an enum's constant that has this field. */
  enumField(value: Value, property: Property, heap: Heap, type?: string): Value {
    return this.ofEnum(value, type, (name, constant) => {
      const field = this.field(name, property);
      const values = this.constantsOf(name)?.get(constant) ?? {};
      const key = property.keyIn(values);
      // A copy, as every session shares the description.
      if (key !== undefined) return copyJson(values[key], key);
      if (!field || field.compute) return field?.compute?.(constant, heap);
      if (field.initial !== null) return copyJson(field.initial, name);
      throw failure(`The description of ${name} gives ${constant} no ${property.field}. Add it.`);
    });
  }

  ordinal(value: Value, type?: string): Value {
    return this.ofEnum(value, type, (name, constant) => this.place(name, constant));
  }

  /** How far one constant comes after another. Undefined unless both are of one enum. */
  distance(a: Value, b: Value, type?: string): number | undefined {
    if (typeof b !== "string") return undefined;
    return this.ofEnum(a, type, (name, constant) => {
      const other = this.place(name, b);
      return other < 0 ? undefined : this.place(name, constant) - other;
    });
  }

  private place(type: string, constant: string): number {
    return [...(this.constantsOf(type)?.keys() ?? [])].indexOf(constant);
  }

  /** What the enums with this constant answer, which must agree. */
  private ofEnum<Answer>(
    value: Value,
    type: string | undefined,
    ask: (name: string, constant: string) => Answer,
  ): Answer | undefined {
    if (typeof value !== "string") return undefined;
    const enums = this.enumsWith(value, type);
    const answers = new Set(enums.map((name) => ask(name, value)).filter((x) => x !== undefined));
    if (answers.size < 2) return [...answers][0];
    throw failure(
      `${value} is a constant of ${enums.join(" and of ")}. Describe the type of the field that holds it.`,
    );
  }

  /** The described class that an object's JSON names. */
  namedIn(object: Fields): string | undefined {
    const name = own(object, TYPE_KEY);
    return typeof name === "string" && this.known.has(name) ? name : undefined;
  }

  /** Makes JSON an object of a class: it gains its defaults, and the objects in it their classes. */
  adopt(object: Fields, type: string, heap: Heap): Fields {
    heap.typed(object, type);
    if (!this.known.has(type)) return object;
    for (const { property, initial, compute, type: held, itemType } of this.membersOf(type)
      .fields) {
      heap.spend(1 / 4);
      const key = property.keyIn(object);
      if (key !== undefined) {
        const value = asType(object[key], held);
        if (value !== object[key]) setMember(object, key, value);
        this.adoptInside(value, held, itemType, heap);
      } else if (initial !== null && !compute) {
        setMember(object, property.name, copyJson(initial, property.name));
        if (kindOf(held) === "set") this.adoptInside(object[property.name], held, undefined, heap);
      }
    }
    return object;
  }

  private adoptInside(
    value: Value,
    type: string | undefined,
    itemType: string | undefined,
    heap: Heap,
  ): void {
    if (typeof value !== "object" || value === null || heap.typeOf(value)) return;
    const kind = kindOf(type);
    if (kind === "set" || kind === "map") heap.typed(value, kind === "set" ? "Set" : "Map");
    if (itemType) {
      for (const item of Object.values(value)) this.adoptInside(item, itemType, undefined, heap);
    } else if (isFields(value) && type && !kind) {
      const named = this.namedIn(value);
      if (!named && this.family(type).length > 1) heap.guesses.tookFor(type);
      this.adopt(value, named ?? type, heap);
    }
  }

  /** A class's own fields come first, so that they hide those of its supertypes. */
  private membersOf(type: string): Pick<JavaClass, "fields" | "keys"> {
    let members = this.inherited.get(type);
    if (!members) {
      const line = this.lineage(type).flatMap((each) => this.known.get(each) ?? []);
      const all = line.flatMap(({ fields }) => fields);
      const fields = all.filter((x) => x === all.find(({ property }) => property === x.property));
      members = { fields, keys: [...new Set(line.flatMap(({ keys }) => keys))] };
      this.inherited.set(type, members);
    }
    return members;
  }
}

/** JSON as a field of this type would hold it: `"true"` is true, and a null `int` is 0. */
function asType(value: Value, type: string | undefined): Value {
  if (value === null) return defaultValue(type);
  const kind = kindOf(type);
  if (typeof value !== "string")
    return kind === "text" && typeof value !== "object" ? String(value) : value;
  if (kind === "boolean" && /^(true|false)$/i.test(value)) return value.length === 4;
  return isNumeric(type) && Number.isFinite(numberIn(value)) && keepsDigits(value)
    ? Number(value)
    : value;
}
