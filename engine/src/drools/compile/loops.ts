import { DrlError } from "../error";
import { itemsOf } from "../java/collection-methods";
import { same } from "../java/equality";
import { failure, type Value } from "../java/value";
import type { Expression, StatementOf } from "../syntax/tree";
import type { Code } from "./code";
import { fixedCode, isConstantName } from "./constants";
import { compileExpression, compileTest, metered } from "./expression";
import type { Scope } from "./scope";
import { compileBlock, compileSteps, type Step } from "./statements";

/** Steps give these as they give what `return` does. No rule can get hold of them. */
const JUMPS: Record<"break" | "continue", Value> = { break: {}, continue: {} };

export function compileJump({ kind, at }: StatementOf<"break" | "continue">, scope: Scope): Step {
  const { inLoop, inSwitch } = scope.setting;
  if (inLoop || (inSwitch && kind === "break")) return () => JUMPS[kind];
  throw new DrlError("syntax", `${kind} belongs inside a loop.`, at);
}

export function compileForEach(loop: StatementOf<"for">, outer: Scope): Step {
  const items = compileExpression(loop.items, outer);
  const scope = outer.child({ inLoop: true });
  const { slot } = scope.declareLocal(loop.name, loop.type);
  const body = compileBlock([loop.body], scope);
  return (frame, runtime) => {
    for (const item of itemsOf(items.run(frame, runtime), runtime.heap).slice()) {
      frame[slot] = item;
      const outcome = body(frame, runtime);
      if (outcome === JUMPS.break) return;
      if (outcome !== undefined && outcome !== JUMPS.continue) return outcome;
    }
  };
}

/** `while`, `do` and a counting `for`. Every round is paid for, so none runs for ever. */
export function compileLoop({ test, testsLast, ...loop }: StatementOf<"loop">, scope: Scope): Step {
  const goesOn = metered(scope, () => (test ? compileTest(test, scope) : () => true));
  const body = compileBlock([loop.body], scope.child({ inLoop: true }));
  const after = compileBlock(loop.after, scope);
  return (frame, runtime) => {
    for (let runs = testsLast ?? goesOn(frame, runtime); runs; runs = goesOn(frame, runtime)) {
      const outcome = body(frame, runtime);
      if (outcome === JUMPS.break) return;
      if (outcome !== undefined && outcome !== JUMPS.continue) return outcome;
      after(frame, runtime);
    }
  };
}

export function compileSwitch({ value, cases }: StatementOf<"switch">, outer: Scope): Step {
  const subject = compileExpression(value, outer);
  const scope = outer.child({ inSwitch: true });
  const labels = cases.map(({ label }) => label && compileLabel(label, scope));
  const bodies = cases.map(({ body }) => compileSteps(body, scope));
  return (frame, runtime) => {
    const chosen = subject.run(frame, runtime);
    if (chosen == null) throw failure("Cannot switch on null. Test for null first.");
    let at = labels.findIndex((x) => x && same(x.run(frame, runtime), chosen, runtime.heap));
    if (at < 0) at = labels.indexOf(undefined);
    for (const body of at < 0 ? [] : bodies.slice(at)) {
      const outcome = body(frame, runtime);
      if (outcome !== undefined) return outcome === JUMPS.break ? undefined : outcome;
    }
  };
}

/** Java writes an enum's constant without its class here. */
function compileLabel(label: Expression, scope: Scope): Code {
  const isBare =
    label.kind === "name" && !scope.knows(label.name) && !isConstantName(label.name, scope);
  return isBare ? fixedCode(label.name) : compileExpression(label, scope);
}
