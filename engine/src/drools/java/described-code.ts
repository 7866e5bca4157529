import { ExpressionError } from "../../expression/error";
import { analyzeFormula, formulaForLeaf, type FormulaOptions } from "../../formula/formula";
import { setMember } from "../../roam/copy";
import { DrlError } from "../error";
import type { HostMethod } from "../mappings";
import type { Heap } from "./heap";
import { Loan } from "./loan";
import type { Property } from "./properties";
import { failure, isFields, type Value } from "./value";

/** What stands in for the body of a Java method or getter. */
export type Body = (self: Value, args: Value[], heap: Heap) => Value;

export interface FormulaSetting {
  formulas: FormulaOptions;
  property(name: string): Property;
}

const MAX_NESTING = 20;

/** A name in the formula is a parameter, else `this`, else a field of the object. */
export function formulaBody(
  name: string,
  { formula, parameters = [] }: { formula: string; parameters?: string[] },
  setting: FormulaSetting,
): { body: Body; fields: string[] } {
  const owner = name.split(".").at(-2);
  const clock = { now: 0 };
  const options = { ...setting.formulas, now: () => clock.now };
  const { roots, compiled } = worded(name, "invalid", () => {
    const analysis = analyzeFormula(formula, options);
    const roots = new Set(analysis.facts.map(({ keys }) => String(keys[0])));
    return { roots, compiled: formulaForLeaf(formula, options, analysis) };
  });
  const sources = Array.from(roots, (root) => {
    return { root, index: parameters.indexOf(root), property: setting.property(root) };
  });
  const body: Body = (self, args, heap) =>
    nested(name, heap, () => {
      const [loan, facts] = [new Loan(heap), {}];
      for (const { root, index, property } of sources) {
        const value =
          index >= 0 ? args[index] : root === "this" ? self : property.read(self, heap, owner);
        setMember(facts, root, loan.lend(value));
      }
      clock.now = heap.now;
      const result = worded(name, "run", () => compiled.evaluate(facts));
      return loan.takeBack(result, `The result of ${name}`);
    });
  return { body, fields: sources.filter(({ index }) => index < 0).map(({ root }) => root) };
}

export function hostBody(name: string, method: HostMethod): Body {
  return (self, args, heap) =>
    nested(name, heap, () => {
      const loan = new Loan(heap);
      let result: unknown;
      try {
        result = Reflect.apply(
          method,
          loan.lend(self),
          args.map((each) => loan.lend(each)),
        );
      } catch (error) {
        if (error instanceof DrlError) throw error;
        throw failure(`${name} failed: ${error instanceof Error ? error.message : String(error)}`);
      }
      if (result instanceof Promise)
        throw failure(`${name} gave a promise, but rules cannot wait.`);
      const value = loan.takeBack(result, `The result of ${name}`);
      const type = isFields(value) && !heap.typeOf(value) && heap.classes.namedIn(value);
      return type ? heap.classes.adopt(value, type, heap) : value;
    });
}

function nested(name: string, heap: Heap, work: () => Value): Value {
  heap.spend(20);
  try {
    if (++heap.nesting <= MAX_NESTING) return work();
    throw new DrlError("limit", `${name} nests too deeply. Look for a formula that needs itself.`);
  } finally {
    heap.nesting--;
  }
}

function worded<Result>(name: string, code: "invalid" | "run", work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    if (error.cause instanceof DrlError) throw error.cause;
    throw new DrlError(code, `The formula for ${name}: ${error.message}`);
  }
}
