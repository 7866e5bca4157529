import { isObject } from "../json";
import { setMember } from "../roam/copy";
import type { Program } from "./compile/program";
import { DrlError } from "./error";
import { copyJson } from "./java/copy";
import { isLogger, kindOf } from "./java/types";
import { isContainer, isFields, own, type Fields, type Value } from "./java/value";
import { Engine, type Allowance } from "./match/engine";
import type { Fact } from "./match/fact";
import { Solver } from "./match/solve";

/** An object of the application's, as JSON. `type` is its simple class name. */
export interface DrlFact {
  type: string;
  fields: Record<string, unknown>;
}

export interface FireOptions {
  /** Agenda or ruleflow groups to push before firing. The last fires first. */
  focus?: readonly string[];
  /** Stops a loop. The default is 100,000, and 20 more for each fact. */
  maxFirings?: number;
  /** Bounds the work of matching and of actions. The default is 10 million, and 2,000 a fact. */
  maxSteps?: number;
  /** The time for `date-effective`, `date-expires` and `new Date()`, in epoch milliseconds. */
  now?: number;
  /** Gets what rules write to `System.out` or to a logger. */
  print?: (line: string) => void;
}

/**
 * A working memory that lasts. Each `fire` matches only what has changed since the one before.
 * Everything is copied on its way in and out, so the caller's objects are never changed.
 */
export interface DrlSession {
  /** Returns the fact's id. */
  insert(fact: DrlFact): number;
  /** Sets these fields and keeps the others. Only patterns that read one of them match again. */
  update(id: number, fields: Record<string, unknown>): void;
  remove(id: number): void;
  /** Returns the names of the rules that fired, in order. */
  fire(options?: FireOptions): string[];
  /** One fact as it now is, or undefined once it is removed. */
  get(id: number): DrlFact | undefined;
  facts(): (DrlFact & { id: number })[];
  globals(): Record<string, unknown>;
  /** A row of variables for each answer. An argument that is left out, or undefined, is sought. */
  query(name: string, ...args: unknown[]): Record<string, unknown>[];
  /** What Floe has had to guess so far, such as a field that a fact lacked. */
  warnings(): DrlError[];
}

function badInput(reason: string): DrlError {
  return new DrlError("input", reason);
}

export class Session implements DrlSession {
  private readonly engine: Engine;
  /** A failure leaves the matches half made, so the session cannot fire again. */
  private failure: unknown;
  private inputSize = 0;
  private readonly givenTypes = new Set<string>();

  constructor(
    private readonly program: Program,
    globals: unknown,
    { lasts = false } = {},
  ) {
    if (!isObject(globals)) throw badInput('"globals" must be an object, by name.');
    this.engine = new Engine(program, lasts);
    for (const [name, value] of Object.entries(this.copyIn(globals, "A global") as Fields)) {
      setMember(this.engine.globals, name, value);
    }
    const { heap, globals: given } = this.engine;
    for (const { name, type, at, mayLack } of program.globals) {
      if (!Object.hasOwn(given, name)) {
        const reason = `The run lacks the global ${name}. Give it under "globals".`;
        if (!mayLack) throw new DrlError("input", reason, at);
        if (!isLogger(type)) setMember(given, name, {});
      }
      const value = own(given, name);
      if (isFields(value) && type) heap.classes.adopt(value, type, heap);
      else if (isContainer(value) && type) heap.typed(value, type);
    }
  }

  insert(fact: DrlFact): number {
    const { type, fields = {} } = isObject(fact) ? fact : ({} as Partial<DrlFact>);
    if (typeof type !== "string" || type === "" || !isObject(fields)) {
      throw badInput('A fact must look like {"type": "Order", "fields": {"total": 10}}.');
    }
    const copy = this.copyIn(fields, `A fact of type ${type}`) as Fields;
    const { heap } = this.engine;
    const value = isBoxed(type, copy) ? copy.value : heap.classes.adopt(copy, type, heap);
    this.givenTypes.add(type);
    return this.engine.memory.insert(type, value).id;
  }

  update(id: number, fields: Record<string, unknown>): void {
    const fact = this.factWith(id);
    if (!isObject(fields) || !isFields(fact.value)) throw badInput("Give the fields as an object.");
    const { heap, memory } = this.engine;
    const changes = this.copyIn(fields, `A fact of type ${fact.type}`) as Fields;
    heap.startAction();
    for (const [key, value] of Object.entries(changes)) heap.set(fact.value, key, value);
    memory.update(fact);
  }

  remove(id: number): void {
    this.engine.memory.remove(this.factWith(id));
  }

  fire({ focus: given, now = Date.now(), print, ...limits }: FireOptions = {}): string[] {
    const focus = given ?? [];
    if (this.failure) throw this.failure;
    if (!Array.isArray(focus) || focus.some((group) => typeof group !== "string")) {
      throw badInput('"focus" must be a list of group names.');
    }
    const allowance = this.allowance(limits);
    if (!Number.isFinite(now)) throw badInput('"now" must be a time in epoch milliseconds.');
    this.engine.heap.now = now;
    this.engine.print = print ?? (() => {});
    try {
      return this.engine.fire(focus as string[], allowance);
    } catch (error) {
      throw (this.failure = error);
    }
  }

  get(id: number): DrlFact | undefined {
    const fact = this.engine.memory.byId.get(id);
    return fact && this.paid(() => this.copyOut(fact));
  }

  facts(): (DrlFact & { id: number })[] {
    const facts = this.engine.memory.byId.values();
    return this.paid(() => Array.from(facts, (fact) => ({ id: fact.id, ...this.copyOut(fact) })));
  }

  globals(): Record<string, unknown> {
    return this.paid(() => copyJson(this.engine.globals, "A global", this.engine.heap) as Fields);
  }

  query(name: string, ...args: unknown[]): Record<string, unknown>[] {
    const { queries } = this.program;
    const query = queries?.find(name);
    if (!queries || !query) {
      throw badInput(
        `There is no query "${name}". These exist: ${queries?.names.join(", ") || "none"}.`,
      );
    }
    const { parameters } = query.syntax;
    if (args.length > parameters.length)
      throw badInput(`The query "${name}" takes only ${parameters.length} argument(s).`);
    const values = args.map((x) => (x === undefined ? x : copyJson(x, "An argument")));
    const plan = queries.plan(
      query,
      parameters.map((_, index) => values[index] !== undefined),
    );
    const { heap, memory } = this.engine;
    heap.now ||= Date.now();
    heap.stepsLeft = this.allowance({}).steps;
    heap.matching = true;
    let answers;
    try {
      answers = new Solver(memory.byId, this.engine).ask(plan, values);
    } finally {
      heap.stepsLeft = Infinity;
      heap.matching = false;
    }
    const rows = answers.map(({ frame }) =>
      Object.fromEntries(plan.variables.map((x) => [x.name, frame[x.slot] ?? null])),
    );
    return this.paid(() => copyJson(rows, "An answer", heap) as Fields[]);
  }

  warnings(): DrlError[] {
    const { guesses } = this.engine.heap;
    const { matchedTypes, classes, uses } = this.program;
    const unknown = [...this.givenTypes].filter(
      (x) => !matchedTypes.includes(x) && !classes.known.has(x) && !kindOf(x),
    );
    const sought =
      unknown.length > 0
        ? matchedTypes.filter((type) => uses.some((x) => x.kind === "class" && x.owner === type))
        : [];
    for (const type of sought.length > 0 ? unknown : []) {
      guesses.add(
        `No pattern names ${type}, which is not described. If it extends ${sought.slice(0, 5).join(" or ")}, describe it so.`,
      );
    }
    return guesses.list();
  }

  private allowance({ maxFirings, maxSteps }: FireOptions): Allowance {
    for (const limit of [maxFirings ?? 1, maxSteps ?? 1]) {
      if (!(limit >= 1)) throw badInput("maxFirings and maxSteps must be at least 1.");
    }
    // Only the caller's facts count, or a rule that inserts without end would raise its own limit.
    const facts = Math.min(this.inputSize, this.engine.memory.byId.size);
    const steps = maxSteps ?? 10_000_000 + 2000 * facts;
    const matches = Math.max(500_000 + 20 * facts, (maxSteps ?? 0) / 20);
    return { firings: maxFirings ?? 100_000 + 20 * facts, steps, matches };
  }

  private copyIn(value: unknown, name: string): Value {
    this.inputSize++;
    return copyJson(value, name);
  }

  private copyOut({ type, value }: Fact): DrlFact {
    const copy = copyJson(value, `A fact of type ${type}`, this.engine.heap);
    return { type, fields: isObject(copy) ? copy : { value: copy } };
  }

  /** Bounds a result, which rules can make far larger than the memory that holds it. */
  private paid<Result>(copy: () => Result): Result {
    const { heap } = this.engine;
    heap.stepsLeft = 2_000_000 + 2000 * this.inputSize;
    try {
      return copy();
    } catch (error) {
      if (heap.stepsLeft >= 0) throw error;
      throw new DrlError("limit", "The resulting facts are too large to return.");
    } finally {
      heap.stepsLeft = Infinity;
    }
  }

  private factWith(id: number): Fact {
    const fact = this.engine.memory.byId.get(id);
    if (!fact) throw badInput(`No fact has the id ${id}. A rule may have removed it.`);
    return fact;
  }
}

/** Java can insert a bare `String` or `Integer`. As a fact, that is `{ value }`. */
function isBoxed(type: string, fields: Fields): boolean {
  const kind = kindOf(type);
  const isScalar = kind !== undefined && kind !== "map" && kind !== "any";
  return isScalar && Object.keys(fields).join() === "value" && fields.value !== null;
}
