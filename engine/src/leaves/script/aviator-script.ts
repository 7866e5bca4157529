import { Fault } from "../../tree/fault";
import type { LeafSetting, PreparedLeaf } from "../leaf";
import { CheckedExpression, optionsFor, watched } from "../leaf-expression";
import type { Script } from "./script-leaf";

/** Facts that the script assigns are set once it has ended, so one that fails sets none. */
export function prepareAviatorScript(
  { source, numbers, output }: Script,
  { kind, expressions }: LeafSetting,
): PreparedLeaf {
  const script = CheckedExpression.of(source, optionsFor(expressions, numbers), {
    field: "source",
  });
  return {
    reads: script.reads,
    writes: output ? [...script.writes, output.join(".")] : script.writes,
    run(run, step) {
      const { value, changes } = step
        ? watched(step, (seen) => script.compiled.execute(run.data, seen))
        : script.compiled.execute(run.data);
      if (kind === "flow" && typeof value !== "boolean") {
        const message =
          "A script that is a condition must end in true or false, with no semicolon.";
        throw new Fault("bad_answer", message);
      }
      for (const [key, changed] of changes) run.write([key], changed, step);
      if (output) run.write(output, value, step);
      // A result that is stored is data, so a stored false is not the node's answer.
      return value !== false || (kind === "result" && output !== undefined);
    },
  };
}
