import { z } from "zod";
import type { CodeWriter } from "../../tree/compile/function-writer";
import type { TraceStep } from "../../tree/trace";
import type { LeafClass, LeafRun, PreparedLeaf } from "../leaf";
import { CheckedExpression, numbersField, optionsFor, watched } from "../leaf-expression";
import { LEAF } from "../names";
import { inZone, timeZoneField } from "../time-zone";
import { inlineTest, inlineWeight } from "./inline-test";

const written = z.string("write the condition").optional();
const fields = z
  .object({ formula: written, expression: written, numbers: numbersField, timeZone: timeZoneField })
  .refine(({ formula, expression }) => (formula ?? expression) !== undefined, {
    path: ["expression"],
    error: "write the condition",
  });

export const conditionLeaf: LeafClass<z.infer<typeof fields>> = {
  name: LEAF.condition,
  label: "Condition",
  description: "Tests the facts.",
  kinds: ["flow"],
  fields,
  prepare(fields, { expressions }) {
    const field = fields.formula === undefined ? "expression" : "formula";
    const zone = field === "formula" ? fields.timeZone : undefined;
    const options = inZone(optionsFor(expressions, fields.numbers), zone);
    return new Condition(CheckedExpression.either(fields, options, { field }));
  },
};

class Condition implements PreparedLeaf {
  readonly reads: readonly string[];
  readonly weight: number;

  constructor(private readonly expression: CheckedExpression) {
    this.reads = expression.reads;
    this.weight = inlineWeight(expression.source);
  }

  run(run: LeafRun, step: TraceStep | undefined): boolean {
    const { compiled } = this.expression;
    return step ? watched(step, (seen) => compiled.test(run.data, seen)) : compiled.test(run.data);
  }

  inline(code: CodeWriter, step: string | undefined): string {
    const fallback = `${code.constant(this)}.run(${code.run},${step})`;
    const { sole, source: text } = this.expression;
    return (sole && inlineTest(sole, { code, text, step, fallback })) ?? fallback;
  }
}
