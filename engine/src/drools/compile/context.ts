import type { FormulaOptions } from "../../formula/formula";
import { DrlError, type Place } from "../error";
import { Classes } from "../java/classes";
import { Property } from "../java/properties";
import { isLogger, kindOf } from "../java/types";
import { findMapping, type ClassDescription, type Mappings } from "../mappings";
import type { DeclaredType, FunctionSyntax, RuleFile, Variable } from "../syntax/tree";
import type { Run } from "./code";
import { MethodTable } from "./mapped-methods";
import { Queries } from "./queries";
import { Uses, type JavaUse } from "./uses";

export interface CompiledFunction extends FunctionSyntax {
  /** Takes the arguments as its frame. Set later, as functions may call each other. */
  run?: Run;
}

/** What all the rules of a set share while they compile, and what is learnt about them. */
export class Context {
  readonly globals = new Map<string, Variable>();
  /** The declared types that have fields, with those that they inherit. */
  readonly types = new Map<string, DeclaredType>();
  readonly classes = new Classes();
  readonly methods = new MethodTable(this);
  readonly queries = new Queries(this);
  /** The starting values of declared types' fields. */
  readonly initials = new Map<Variable, Run>();
  /** By `package name/count of parameters`. */
  readonly functions = new Map<string, CompiledFunction>();
  /** Where each global is first used. */
  readonly usedGlobals = new Map<string, Place>();
  /** The class that each builder makes, by the builder's type. */
  readonly builders = new Map<string, string>();
  readonly selfUpdating: string[] = [];
  readonly classReactive = new Set<string>();
  /** The types that actions insert; "" stands for any that the text does not tell. */
  readonly insertedTypes = new Set<string>();
  readonly uses = new Uses();
  readonly warnings: DrlError[] = [];
  /** How many expressions have been compiled: a measure of what running them costs. */
  size = 0;
  /** How deeply the code being compiled is nested, and the most so far. */
  depth = 0;
  deepest = 0;
  private readonly properties = new Map<string, Property>();
  private readonly fullNames = new Map<string, string>();

  constructor(
    /** The file whose text is being compiled. */
    public file: RuleFile,
    readonly mappings: Mappings,
    readonly formulas: FormulaOptions,
  ) {}

  inFile<Result>(file: RuleFile, compile: () => Result): Result {
    const before = this.file;
    this.file = file;
    try {
      return compile();
    } finally {
      this.file = before;
    }
  }

  property(name: string): Property {
    let property = this.properties.get(name);
    if (!property) this.properties.set(name, (property = new Property(name)));
    return property;
  }

  description(type: string): ClassDescription | undefined {
    return findMapping(this.mappings.classes, type);
  }

  /** Rules with a package or an import were written for classes, which may hold more than JSON. */
  get doubt(): JavaUse["state"] {
    const { file } = this;
    return file.package || file.packageRoots.size > 0 ? "guessed" : "plain";
  }

  /** Notes that the rules look for objects of a class, or make them. */
  useClass(owner: string, at: Place, doubt = this.doubt): void {
    if (kindOf(owner)) return;
    const full = this.file.imports.get(owner);
    const earlier = this.fullNames.get(owner);
    if (full && earlier && full !== earlier) {
      const reason = `${full} and ${earlier} are both ${owner} to Floe, which knows classes by their simple names. Rename one, or keep these files in separate rule sets.`;
      throw new DrlError("invalid", reason, at);
    }
    if (full) this.fullNames.set(owner, full);
    const isDescribed = this.description(owner) !== undefined;
    if (!isDescribed && this.classes.known.has(owner)) return;
    this.uses.note({
      kind: "class",
      owner,
      name: "",
      at,
      state: isDescribed ? "described" : doubt,
    });
  }

  /** The type of a field, where it is known. A field that a declared type lacks is a mistake. */
  fieldType(
    owner: string | undefined,
    name: string,
    at: Place,
    doubt = this.doubt,
  ): string | undefined {
    if (owner === undefined || kindOf(owner) || isLogger(owner)) return undefined;
    const property = this.property(name);
    const declared = this.types.get(owner);
    const own = declared?.fields.find((candidate) => property.isSpelt(candidate.name));
    if (own) return own.type;
    const field = this.classes.field(owner, property);
    if (!field && declared && this.classes.lineage(owner).every((each) => this.types.has(each))) {
      const names = declared.fields.slice(0, 20).map((candidate) => candidate.name);
      const reason = `${owner} has no field "${name}". It has ${names.join(", ")}.`;
      throw new DrlError("invalid", reason, at);
    }
    const isEnum = this.classes.constantsOf(owner) !== undefined;
    if (isEnum && !field && property.asMethod) return undefined;
    const state = field ? "described" : isEnum ? "lacking" : doubt;
    this.uses.note({
      kind: "field",
      owner,
      name: field?.property.name ?? property.field,
      at,
      state,
    });
    return field?.type;
  }

  warn(reason: string, at: Place): void {
    if (this.warnings.length < 50) this.warnings.push(new DrlError("invalid", reason, at));
  }
}
