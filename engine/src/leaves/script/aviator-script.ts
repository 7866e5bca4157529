import { splitPath } from "../../roam/path";
import { Fault } from "../../tree/fault";
import { inlineScript, inlineWeight } from "../inline";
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
  // A result that is stored is data, so a stored false is not the node's answer.
  const isData = kind === "result" && output !== undefined;
  const leaf: PreparedLeaf = {
    reads: script.reads,
    writes: output ? [...script.writes, output.join(".")] : script.writes,
    weight: inlineWeight(source),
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
      return value !== false || isData;
    },
    inline(code, step) {
      const inlined = step || code.isCold ? undefined : inlineScript(script.compiled, code);
      if (!inlined) return undefined;
      const { isDone, value, changes } = inlined;
      const writes = Array.from(
        changes,
        ([key, change]) => `${change}===undefined||${code.adopt([key], change)}`,
      );
      if (output) writes.push(code.adopt(output, value));
      // The general path may set what the optimised code never gets to.
      for (const key of script.compiled.unit.survey.assigned)
        code.reads.mayHaveWritten(splitPath(key));
      const isAnswer = kind === "flow" ? `typeof ${value}==="boolean"` : isDone;
      const done = [...writes, `${isData}||${value}!==false`].join();
      return `(${isAnswer}?(${done}):${code.constant(leaf)}.run(${code.run}))`;
    },
  };
  return leaf;
}
