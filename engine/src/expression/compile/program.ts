import type { Scope } from "../runtime/scope";
import type { Value } from "../runtime/value";
import { Code } from "./code";
import { writeLocating, type Unit } from "./context";
import { evaluateText, loadModule, requireModule } from "./embedded";
import { writeBody } from "./statements";
import { SUPPORT } from "./support";
import { whileCompiling } from "./unit";

/** Runs inside `within`, and throws `Failure`s. */
export type Program = (scope: Scope) => Value;

/** Compiles the whole language. When explaining, the code also reports what it compares. */
export function generate(unit: Unit, isExplaining: boolean): Program {
  const code = new Code();
  const context = { ...unit, code, scope: "scope", isExplaining };
  return whileCompiling(unit.options, () => {
    code.block("return (scope) =>", () =>
      writeLocating(context, unit.tree, () => writeBody(context, unit.tree)),
    );
    return code.link<Program>({ ...SUPPORT, evaluateText, loadModule, requireModule });
  });
}
