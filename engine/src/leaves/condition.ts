import { z } from "zod";
import { soleExpression } from "../expression/syntax/walk";
import type { CodeWriter } from "../tree/compile/function-writer";
import type { TraceStep } from "../tree/trace";
import { inlineTest, inlineWeight } from "./inline-test";
import type { LeafClass, LeafRun, PreparedLeaf } from "./leaf";
import { CheckedExpression, numbersField, watched } from "./leaf-expression";

const fields = z.object({ expression: z.string("write the condition"), numbers: numbersField });

export const conditionLeaf: LeafClass<z.infer<typeof fields>> = {
  name: "floe.Condition",
  label: "Condition",
  description: "Tests the facts.",
  kinds: ["flow"],
  fields,
  prepare: ({ expression, numbers }, { expressions }) =>
    new Condition(
      new CheckedExpression(expression, { ...expressions, numbers }, { field: "expression" }),
    ),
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

  inline(code: CodeWriter): string {
    const fallback = `${code.constant(this.expression)}.compiled.test(${code.facts})`;
    const sole = soleExpression(this.expression.tree());
    return (sole && inlineTest(sole, code, fallback)) ?? fallback;
  }
}
