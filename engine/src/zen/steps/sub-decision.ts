import type { Value } from "../../expression/runtime/value";
import { copyMembers, type Members } from "../../roam/copy";
import type { Soon } from "../../soon";
import type { Scope } from "../scope";
import type { Occasion } from "./base";
import { Flow } from "./flow";
import type { Work } from "./step";

/** Another rule, run on the step's input as its only facts. */
export class SubDecision implements Work {
  readonly reads = [];
  readonly keys = [];
  readonly mayWait = true;

  constructor(private readonly rule: number) {}

  result({ input }: Scope, { run, trace, mayWait }: Occasion): Soon<Value> {
    const { data, flow } = run;
    const inner = new Flow({});
    inner.given = input === data ? copyMembers(data) : input;
    inner.replace(input);
    const switchTo = (facts: Members, its: object | undefined): void => {
      run.startOver(facts);
      run.flow = its;
    };
    const comeBack = (): void => switchTo(data, flow);
    const output = (answer: string): Value => (answer === "NONE" ? null : inner.current());
    let answer: Soon<string> | undefined;
    try {
      switchTo(inner.facts, inner);
      answer = run.call(this.rule, trace, mayWait);
      return answer instanceof Promise ? answer.then(output).finally(comeBack) : output(answer);
    } finally {
      if (!(answer instanceof Promise)) comeBack();
    }
  }
}
