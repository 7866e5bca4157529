import { DrlError, type Place } from "../error";
import { Property } from "../java/properties";
import type { Mappings } from "../mappings";
import type { DeclaredType, FunctionSyntax, RuleFile, Variable } from "../syntax/tree";
import type { Run } from "./code";

/** A piece of the application's Java that the rules use. */
export interface JavaUse {
  kind: "method" | "constant" | "constructor";
  name: string;
  at: Place;
  arguments: number;
  mapped: boolean;
  /** False for a constant that may well be an enum, which needs no mapping. */
  needsMapping: boolean;
}

export interface CompiledFunction extends FunctionSyntax {
  /** Takes the arguments as its frame. Set later, as functions may call each other. */
  run?: Run;
}

const REMEDIES = {
  method: 'Map it under "methods", to add to a field, for instance',
  constant: 'Map it to its value under "constants"',
  constructor: 'Map its arguments to fields under "constructors", or declare the type',
};

export function unmapped(kind: JavaUse["kind"], name: string, at?: Place): DrlError {
  const reason = `The ${kind} ${name} is Java code that Floe does not have. ${REMEDIES[kind]}.`;
  return new DrlError("unmapped", reason, at);
}

/** What all the rules of a file share while they compile, and what is learnt about them. */
export class Context {
  readonly globals: Map<string, Variable>;
  readonly types = new Map<string, DeclaredType>();
  /** The starting values of declared types' fields, by type. */
  readonly initials = new Map<string, Run[]>();
  /** By `name/count of parameters`. */
  readonly functions = new Map<string, CompiledFunction>();
  /** Where each global is first used. */
  readonly usedGlobals = new Map<string, Place>();
  readonly classReactive: Set<string>;
  /** The types that actions insert; "" stands for any that the text does not tell. */
  readonly insertedTypes = new Set<string>();
  readonly uses = new Map<string, JavaUse>();
  readonly warnings: DrlError[] = [];
  /** How many expressions have been compiled: a measure of what running them costs. */
  size = 0;
  /** How deeply the code being compiled is nested, and the most so far. */
  depth = 0;
  deepest = 0;
  private readonly properties = new Map<string, Property>();

  constructor(
    readonly file: RuleFile,
    readonly mappings: Mappings,
  ) {
    this.globals = new Map(file.globals.map((global) => [global.name, global]));
    this.classReactive = new Set(file.types.filter((x) => x.watchesAll).map(({ name }) => name));
    // One without fields only annotates a class of the application's.
    for (const type of file.types) if (type.fields.length > 0) this.types.set(type.name, type);
  }

  property(name: string): Property {
    let property = this.properties.get(name);
    if (!property) this.properties.set(name, (property = new Property(name)));
    return property;
  }

  /** The declared type of a field. A field that a declared type lacks is a mistake. */
  fieldType(owner: string | undefined, name: string, at: Place): string | undefined {
    const type = this.types.get(owner ?? "");
    if (!type) return undefined;
    const field = type.fields.find((candidate) => this.property(name).isSpelt(candidate.name));
    if (field) return field.type;
    const names = type.fields.slice(0, 20).map((candidate) => candidate.name);
    throw new DrlError(
      "invalid",
      `${owner} has no field "${name}". It has ${names.join(", ")}.`,
      at,
    );
  }

  note(use: JavaUse): void {
    const key = `${use.kind} ${use.name}`;
    const known = this.uses.get(key);
    if (!known || (use.needsMapping && !known.needsMapping)) this.uses.set(key, use);
  }

  warn(reason: string, at: Place): void {
    if (this.warnings.length < 50) this.warnings.push(new DrlError("invalid", reason, at));
  }
}
