import { z } from "zod";
import { dialectIn } from "../../dialects/names";
import type { CodeWriter } from "../../tree/compile/function-writer";
import type { TraceStep } from "../../tree/trace";
import { inlineTest, inlineWeight } from "../inline";
import type { LeafClass, LeafRun, PreparedLeaf } from "../leaf";
import {
  CheckedExpression,
  dialectFields,
  numbersField,
  optionsFor,
  watched,
} from "../leaf-expression";
import { LEAF } from "../names";
import { inZone, timeZoneField } from "../time-zone";

const written = z.string("write the condition").optional();
const fields = z
  .object({
    formula: written,
    expression: written,
    ...dialectFields,
    declarations: z.string().optional(),
    numbers: numbersField,
    timeZone: timeZoneField,
  })
  .refine((given) => (given.formula ?? given.expression ?? dialectIn(given)) !== undefined, {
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
    const field =
      dialectIn(fields)?.dialect ?? (fields.formula === undefined ? "expression" : "formula");
    const zone = field === "expression" ? undefined : fields.timeZone;
    const options = inZone(optionsFor(expressions, fields.numbers), zone);
    const use = { role: "condition", declarations: fields.declarations } as const;
    return new Condition(CheckedExpression.either(fields, options, { field }, use));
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
    if (code.isCold) return `${code.constant(this.expression)}.compiled.testCold(${code.facts})`;
    const { compiled } = this.expression;
    if (!step) return inlineTest(compiled, code);
    const general = `${code.constant(this)}.run(${code.run},${step})`;
    return inlineTest(compiled, code, { step, general });
  }
}
