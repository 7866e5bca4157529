import { z } from "zod";
import { isObject } from "../json";
import { compileProgram, type Program } from "./compile/program";
import { DrlError } from "./error";
import { describeIssue, mappingsShape, type Mappings } from "./mappings";
import { Session, type DrlFact, type DrlSession, type FireOptions } from "./session";

export interface FireRequest extends FireOptions {
  /** Inserted in order. They are copied, and never changed. */
  facts?: readonly DrlFact[];
  globals?: Record<string, unknown>;
}

export interface FireResult {
  /** All of working memory afterwards. */
  facts: DrlFact[];
  globals: Record<string, unknown>;
  /** The names of the rules, in the order that they fired. */
  fired: string[];
}

/** Compiled rules. They hold no state, so compile once and fire as often as you like. */
export interface RuleSet {
  /** What compiled but may fail or surprise in a run, such as a method without a mapping. */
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

const mappingsSchema = z.object(mappingsShape);

/**
 * Compiles Drools rule text. Throws a `DrlError`, naming the line, for what it cannot run.
 *
 * @example
 * const rules = compileDrl('rule "big" when $o : Order(total > 100) then $o.setDiscount(5); end');
 * rules.fire({ facts: [{ type: "Order", fields: { total: 120 } }] }).fired; // ["big"]
 */
export function compileDrl(text: string, mappings: Mappings = {}): RuleSet {
  if (typeof text !== "string") throw new DrlError("input", "The rules must be given as text.");
  const { methods, constants, constructors } = mappings;
  const checked = mappingsSchema.safeParse({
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
  return { facts: after, globals: session.globals(), fired };
}
