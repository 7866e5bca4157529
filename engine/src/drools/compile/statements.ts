import { toText } from "../java/text";
import { defaultValue } from "../java/types";
import { failure, type Value } from "../java/value";
import type { Expression, Statement, StatementOf } from "../syntax/tree";
import { located, type Run } from "./code";
import { onThis } from "./comparisons";
import { fixedCode } from "./constants";
import { descend } from "./depth";
import { compileExpression, compileTest, convert, metered } from "./expression";
import { compileForEach, compileJump, compileLoop, compileSwitch } from "./loops";
import type { Scope } from "./scope";

/** Gives what was returned, or undefined to go on. */
export type Step = Run<Value | void>;

export function compileBlock(body: readonly Statement[], outer: Scope): Step {
  return compileSteps(body, outer.child());
}

/** Like a block, but its variables last in `scope`. */
export function compileSteps(body: readonly Statement[], scope: Scope): Step {
  const steps = body.map((statement) =>
    located(
      statement.at,
      metered(scope, () => descend(scope.context, () => compileStatement(statement, scope))),
    ),
  );
  return (frame, runtime) => {
    for (const step of steps) {
      const returned = step(frame, runtime);
      if (returned !== undefined) return returned;
    }
  };
}

function compileStatement(statement: Statement, scope: Scope): Step {
  switch (statement.kind) {
    case "expression": {
      const { run } = compileExpression(statement.expression, scope);
      return (frame, runtime) => void run(frame, runtime);
    }
    case "block":
      return compileBlock(statement.body, scope);
    case "if": {
      const test = compileTest(statement.test, scope);
      const yes = compileBlock([statement.yes], scope);
      const no = statement.no && compileBlock([statement.no], scope);
      return (frame, runtime) => (test(frame, runtime) ? yes : no)?.(frame, runtime);
    }
    case "return": {
      const given = statement.value ? compileExpression(statement.value, scope) : fixedCode(null);
      const { run } = convert(given, scope.setting.returns, statement.at, scope);
      return (frame, runtime) => run(frame, runtime) ?? null;
    }
    case "local":
      return compileLocals(statement, scope);
    case "for":
      return compileForEach(statement, scope);
    case "loop":
      return compileLoop(statement, scope);
    case "switch":
      return compileSwitch(statement, scope);
    case "break":
    case "continue":
      return compileJump(statement, scope);
    case "throw":
      return compileThrow(statement, scope);
    case "modify":
      return compileModify(statement, scope);
  }
}

function compileLocals({ type, variables, at }: StatementOf<"local">, scope: Scope): Step {
  const locals = variables.map(({ name, value }) => {
    const given = value ? compileExpression(value, scope) : fixedCode(defaultValue(type));
    const code = convert(given, type, at, scope);
    return { run: code.run, slot: scope.declareLocal(name, code.type).slot };
  });
  return (frame, runtime) => {
    for (const { run, slot } of locals) frame[slot] = run(frame, runtime) ?? null;
  };
}

function compileThrow({ type, message }: StatementOf<"throw">, scope: Scope): Step {
  const text = message && compileExpression(message, scope);
  return (frame, runtime) => {
    const detail = text ? `: ${toText(text.run(frame, runtime), runtime.heap).slice(0, 500)}` : ".";
    throw failure(`The rule throws ${type}${detail}`);
  };
}

function compileModify({ target, changes }: StatementOf<"modify">, outer: Scope): Step {
  const fact = compileExpression(target, outer);
  const self = { slot: outer.setting.slots.fresh(), type: fact.type };
  const withFields = outer.child({ self });
  const withoutFields = outer.child();
  withoutFields.variables.set("this", self);
  // MVEL's `total = total + 1` reads fields by bare name. In a setter, that is an unknown variable.
  const runs = changes.map((change) => {
    const scope = change.kind === "assign" || !outer.setting.java ? withFields : withoutFields;
    return compileExpression(startsAtVariable(change) ? change : onThis(change), scope).run;
  });
  return (frame, runtime) => {
    frame[self.slot] = fact.run(frame, runtime);
    for (const run of runs) run(frame, runtime);
    runtime.update(frame[self.slot]);
  };
}

/** Some write `modify($a) { $a.setX(1) }`, which MVEL allows. */
function startsAtVariable(change: Expression): boolean {
  if (change.kind === "name") return change.name.startsWith("$");
  return "target" in change && change.target !== undefined && startsAtVariable(change.target);
}
