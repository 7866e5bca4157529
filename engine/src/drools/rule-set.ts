import { isObject } from "../json";
import { compileProgram, type Program } from "./compile/program";
import { DrlError } from "./error";
import { describeIssue, mappingsSchema, type Mappings } from "./mappings";
import { Session, type DrlFact, type DrlSession, type FireOptions } from "./session";
import type { DrlFile } from "./syntax/files";

export interface FireRequest extends FireOptions {
  /** Inserted in order. They are copied, and never changed. */
  facts?: readonly DrlFact[];
  globals?: Record<string, unknown>;
  /** The queries to ask afterwards, each with its arguments: `{ parcelsTo: ["10115"] }`. */
  queries?: Record<string, readonly unknown[]>;
}

export interface FireResult {
  /** All of working memory afterwards. */
  facts: DrlFact[];
  globals: Record<string, unknown>;
  /** The names of the rules, in the order that they fired. */
  fired: string[];
  /** The answers to the request's queries: a row of variables for each. */
  queries?: Record<string, Record<string, unknown>[]>;
  /** What this run had to guess, if anything, such as a field that a fact lacked. */
  warnings?: DrlError[];
}

/** Compiled rules. They hold no state, so compile once and fire as often as you like. */
export interface RuleSet {
  /** Each piece of Java that is not described: a run fails on it, or Floe has to guess. */
  readonly warnings: readonly DrlError[];
  /** Inserts the facts into an empty working memory and fires all rules. */
  fire(request?: FireRequest): FireResult;
  /**
   * Starts a working memory that lasts.
   *
   * @example
   * const session = rules.start();
   * const id = session.insert({ type: "Order", fields: { total: 40 } });
   * session.fire();
   * session.update(id, { total: 140 });
   * session.fire(); // ["big order"]
   */
  start(options?: { globals?: Record<string, unknown> }): DrlSession;
}

/**
 * Compiles Drools rule text, or several files as one rule set.
 * Throws a `DrlError`, naming the line, for what it cannot run.
 *
 * @example
 * const rules = compileDrl('rule "big" when $o : Order(total > 100) then $o.setDiscount(5); end');
 * rules.fire({ facts: [{ type: "Order", fields: { total: 120 } }] }).fired; // ["big"]
 */
export function compileDrl(text: string | readonly DrlFile[], mappings: Mappings = {}): RuleSet {
  if (typeof text !== "string" && !(Array.isArray(text) && text.every(isFile))) {
    throw new DrlError("input", "The rules must be given as text, or as a list of { name, text }.");
  }
  const { classes, methods, constants, constructors } = mappings;
  const checked = mappingsSchema.safeParse({
    classes: classes ?? {},
    methods: methods ?? {},
    constants: constants ?? {},
    constructors: constructors ?? {},
  });
  if (!checked.success) throw new DrlError("input", describeIssue(checked.error));
  const program = compileProgram(text, checked.data);
  const [first] = program.errors;
  if (first) throw first;
  return {
    warnings: program.warnings,
    fire: (request = {}) => fireOnce(program, request),
    start: ({ globals } = {}) => new Session(program, globals ?? {}, { lasts: true }),
  };
}

function fireOnce(program: Program, request: FireRequest): FireResult {
  const facts = request?.facts ?? [];
  if (!isObject(request) || !Array.isArray(facts)) {
    const reason =
      'Give {"facts": [{"type": "Order", "fields": {...}}]}, with the facts as a list.';
    throw new DrlError("input", reason);
  }
  const session = new Session(program, request.globals ?? {});
  for (const fact of facts as DrlFact[]) session.insert(fact);
  const fired = session.fire(request);
  const after = session.facts().map(({ type, fields }) => ({ type, fields }));
  const result: FireResult = { facts: after, globals: session.globals(), fired };
  if (request.queries !== undefined) result.queries = answers(session, request.queries);
  const warnings = session.warnings();
  return warnings.length > 0 ? { ...result, warnings } : result;
}

function answers(session: Session, queries: unknown): FireResult["queries"] {
  if (!isObject(queries) || !Object.values(queries).every(Array.isArray)) {
    throw new DrlError("input", '"queries" must give a list of arguments for each name.');
  }
  const asked = Object.entries(queries as Record<string, unknown[]>);
  return Object.fromEntries(asked.map(([name, args]) => [name, session.query(name, ...args)]));
}

function isFile(file: unknown): boolean {
  return isObject(file) && typeof file.name === "string" && typeof file.text === "string";
}
