import type { Frame, Runtime } from "../compile/code";
import type { PatternPlan, QueryPlan, Stage } from "../compile/plan";
import { DrlError, placed } from "../error";
import { isInstance } from "../java/instances";
import type { Value } from "../java/value";
import { resultsOf } from "./accumulators";
import type { Fact } from "./fact";
import { passes } from "./join";
import { getOrAdd } from "./pattern-index";
import { itemsFrom } from "./simple-nodes";

/** One answer: the values of the variables, and the facts that gave them. */
export interface Solution {
  frame: Frame;
  facts: Fact[];
}

const MAX_DEPTH = 600;

/** Answers queries by searching working memory as it stands. Unlike a network, it can recurse. */
export class Solver {
  private readonly byType = new Map<string, Fact[]>();
  private depth = 0;

  constructor(
    private readonly memory: ReadonlyMap<number, Fact>,
    private readonly runtime: Runtime,
  ) {}

  ask(plan: QueryPlan, args: Value[]): Solution[] {
    if (plan.failure) throw plan.failure;
    const frame: Frame = [];
    plan.parameters.forEach((slot, index) => (frame[slot] = args[index]));
    return this.all(plan.stages, { frame, facts: [] });
  }

  /** The caller's frame once for each answer, with the sought arguments filled in. */
  call({ plan, inputs, outputs }: Stage & { kind: "query" }, from: Solution): Solution[] {
    const args = inputs.map((input) => input && (input(from.frame, this.runtime) ?? null));
    return this.ask(plan, args).map((answer) => {
      const frame = from.frame.slice();
      outputs.forEach((slot, index) => {
        if (slot !== undefined) frame[slot] = answer.frame[plan.parameters[index] ?? -1] ?? null;
      });
      return { frame, facts: [...from.facts, ...answer.facts] };
    });
  }

  private all(stages: Stage[], start: Solution): Solution[] {
    if (++this.depth > MAX_DEPTH) {
      throw new DrlError("limit", "The queries nest too deeply. Look for a circle in the facts.");
    }
    let solutions = [start];
    for (const stage of stages) {
      try {
        solutions = solutions.flatMap((solution) => this.paid(this.one(stage, solution)));
      } catch (error) {
        throw placed(error, stage.at);
      }
    }
    this.depth--;
    return solutions;
  }

  private paid(solutions: Solution[]): Solution[] {
    for (const { frame, facts } of solutions)
      this.runtime.heap.spend(8 + (frame.length + facts.length) / 4);
    return solutions;
  }

  private one(stage: Stage, solution: Solution): Solution[] {
    const { runtime } = this;
    const { frame, facts } = solution;
    switch (stage.kind) {
      case "join":
        return this.factsOf(stage.pattern.type).flatMap((fact) =>
          this.fit(stage.pattern, fact.value, frame).map((x) => ({
            frame: x,
            facts: [...facts, fact],
          })),
        );
      case "from":
        return itemsFrom(stage, frame, runtime)
          .filter((item) => isInstance(item, stage.pattern.type, runtime.heap))
          .flatMap((item) =>
            this.fit(stage.pattern, item, frame).map((x) => ({ frame: x, facts })),
          );
      case "test":
        return stage.test(frame, runtime) ? [solution] : [];
      case "or":
        return stage.branches.flatMap((branch) => this.all(branch, solution));
      case "exists":
        return this.all(stage.inner, solution).length > 0 === stage.wanted ? [solution] : [];
      case "query":
        return this.call(stage, solution);
      case "accumulate": {
        const found = this.all(stage.inner, solution);
        const accumulators = stage.aggregates.map(({ start, value }) => {
          const accumulator = start();
          for (const each of found) accumulator.add(each, value(each.frame, runtime));
          return accumulator;
        });
        const filled = resultsOf(stage.aggregates, accumulators, frame, runtime);
        return filled ? [{ frame: filled, facts }] : [];
      }
    }
  }

  private fit(pattern: PatternPlan, value: Value, before: Frame): Frame[] {
    const frame = before.slice();
    frame[pattern.slot] = value;
    this.runtime.heap.spend(1 / 4 + frame.length / 16);
    const fits = passes(pattern.tests, frame, this.runtime) && pattern.bind(frame, this.runtime);
    return fits ? [frame] : [];
  }

  private factsOf(type: string): Fact[] {
    const { heap } = this.runtime;
    return getOrAdd(this.byType, type, () => {
      heap.spend(this.memory.size / 8);
      return [...this.memory.values()].filter(
        (x) => type === "Object" || heap.classes.isA(x.type, type),
      );
    });
  }
}
