import { DrlError, type Place } from "../error";
import type { Code } from "./code";
import type { Context } from "./context";
import type { Watch } from "./watch";

/** What an expression reads, which decides when it can be tested and whether it can be indexed. */
export interface Reads {
  /** The fact of the pattern that it stands in. */
  self: boolean;
  /** Variables from earlier conditions. */
  outer: boolean;
  /** Globals, functions and the clock, which change without an update. */
  volatile: boolean;
}

export interface Variable {
  slot: number;
  type?: string;
  /** The patterns that bind it, if it holds a fact. There are several after an `or`. */
  watches?: Watch[];
  /** A query's parameter whose value is sought, until something binds it. */
  isOpen?: boolean;
  /** Inside its own pattern, a field binding stands for its expression. */
  alias?: { code: Code; reads: Reads };
}

/** The slots of one rule's or one function's frame. */
export class Slots {
  count = 0;
  private readonly named = new Map<string, number>();

  fresh(): number {
    return this.count++;
  }

  /** The branches of an `or` must agree on where each variable lies. */
  of(name: string): number {
    let slot = this.named.get(name);
    if (slot === undefined) this.named.set(name, (slot = this.fresh()));
    return slot;
  }
}

interface Setting {
  context: Context;
  slots: Slots;
  part: "condition" | "eval" | "action" | "function";
  /** Whether Java's division of whole numbers holds. */
  java: boolean;
  /** Whose fields bare names are: a pattern's fact, or the object of a `modify`. */
  self?: Variable;
  reads: Reads;
  /** The type that `return` gives. */
  returns?: string;
  inLoop?: boolean;
  inSwitch?: boolean;
}

export function noReads(): Reads {
  return { self: false, outer: false, volatile: false };
}

export class Scope {
  readonly variables = new Map<string, Variable>();
  readonly context: Context;

  constructor(
    readonly setting: Setting,
    private readonly parent?: Scope,
  ) {
    this.context = setting.context;
  }

  static root(context: Context, part: Setting["part"], java: boolean): Scope {
    return new Scope({ context, slots: new Slots(), part, java, reads: noReads() });
  }

  child(changes?: Partial<Setting>): Scope {
    return new Scope(changes ? { ...this.setting, ...changes } : this.setting, this);
  }

  find(name: string): Variable | undefined {
    if (name === "this" && this.setting.self) return this.setting.self;
    return this.variables.get(name) ?? this.parent?.find(name);
  }

  /** Whether the name is a variable or a global, rather than a field or a class. */
  knows(name: string): boolean {
    return this.find(name) !== undefined || this.context.globals.has(name);
  }

  declareLocal(name: string, type: string | undefined): Variable {
    const variable = { slot: this.setting.slots.fresh(), type };
    this.variables.set(name, variable);
    return variable;
  }

  /** Declares a variable of the conditions, and returns its slot. */
  bind(name: string, at: Place, details: Omit<Variable, "slot">): number {
    const earlier = this.find(name);
    if (earlier && !earlier.isOpen) {
      const remedy = at.cell ? "Merge the cells that name it, or rename one." : "Rename one.";
      throw new DrlError("invalid", `The variable ${name} is bound twice. ${remedy}`, at);
    }
    const slot = this.setting.slots.of(name);
    this.variables.set(name, { ...details, slot });
    return slot;
  }

  /** Notes that a condition reads one field of a variable's fact, or else all of them. */
  watch(variable: Variable | undefined, field?: string): void {
    const { part } = this.setting;
    if (part !== "condition" && part !== "eval") return;
    for (const watch of variable?.watches ?? []) {
      if (field === undefined || part === "eval") watch.all = true;
      else watch.add(field);
    }
  }
}
