import { lookUp } from "./access";
import { copyIn } from "./convert";
import type { HostRecord, Value, ValueMap } from "./value";

/** The facts of one evaluation, under the script's changes to them. The host's object stays as is. */
export class Facts {
  /** Names that were assigned, unbound or copied. */
  touched: Map<string, Value | undefined> | undefined;
  private copies: Map<object, Value> | undefined;

  /** With `isCopying`, a list or map is copied when first read, since the script may change it. */
  constructor(
    readonly given: HostRecord | ValueMap,
    private readonly isCopying: boolean,
  ) {}

  get(name: string): Value | undefined {
    if (this.touched?.has(name)) return this.touched.get(name);
    const value = lookUp(this.given, name);
    if (!this.isCopying || typeof value !== "object" || value === null) return value;
    const copy = copyIn(value, (this.copies ??= new Map()));
    this.set(name, copy);
    return copy;
  }

  has(name: string): boolean {
    return (
      (this.touched?.has(name) ? this.touched.get(name) : lookUp(this.given, name)) !== undefined
    );
  }

  set(name: string, value: Value | undefined): void {
    (this.touched ??= new Map()).set(name, value);
  }
}

/** The variables of one block. Behind the outermost block stand the facts. */
export class Scope {
  variables: Map<string, Value> | undefined;

  constructor(
    readonly facts: Facts,
    private readonly parent?: Scope,
  ) {}

  static over(given: ValueMap): Scope {
    return new Scope(new Facts(given, false));
  }

  child(): Scope {
    return new Scope(this.facts, this);
  }

  /** A variable of the script's own, or undefined. */
  variable(name: string): Value | undefined {
    const value = this.variables?.get(name);
    return value === undefined ? this.parent?.variable(name) : value;
  }

  find(name: string): Value | undefined {
    const value = this.variable(name);
    return value === undefined ? this.facts.get(name) : value;
  }

  declare(name: string, value: Value): void {
    (this.variables ??= new Map()).set(name, value);
  }

  /** Updates the nearest `name`. A new one belongs to this block; at the top it is a new fact. */
  assign(name: string, value: Value): void {
    const holder = this.holderOf(name);
    if (holder) holder.declare(name, value);
    else if (!this.parent || this.facts.has(name)) this.facts.set(name, value);
    else this.declare(name, value);
  }

  unbind(name: string): void {
    if (!this.variables?.delete(name) && !this.parent) this.facts.set(name, undefined);
  }

  private holderOf(name: string): Scope | undefined {
    return this.variables?.has(name) ? this : this.parent?.holderOf(name);
  }
}
