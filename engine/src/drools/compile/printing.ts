import { format, toText } from "../java/text";
import { isLogger } from "../java/types";
import type { Expression, ExpressionOf } from "../syntax/tree";
import { located, runAll, type Code } from "./code";
import { freePath } from "./constants";
import { compileExpression } from "./expression";
import type { Scope } from "./scope";

const CONSOLE = /^(java\.lang\.)?System\.(out|err)$/;
const PRINTS = ["print", "println", "printf", "format"];
const LEVELS = "trace debug info warn warning error fatal severe fine".split(" ");

/** `System.out` and loggers write to the run's output. */
export function compilePrint(call: ExpressionOf<"call">, scope: Scope): Code | undefined {
  const { target, name, at } = call;
  if (!target) return undefined;
  if (name === "getLogger" || name === "getLog") {
    return freePath(target, scope) && { type: "Logger", run: () => null };
  }
  const logs = LEVELS.includes(name) && isLoggerExpression(target, scope);
  const prints = PRINTS.includes(name) && CONSOLE.test(freePath(target, scope)?.join(".") ?? "");
  if (!logs && !prints) return undefined;

  const args = call.args.map((argument) => compileExpression(argument, scope));
  return {
    run: located(at, (frame, runtime) => {
      const { heap } = runtime;
      const values = runAll(args, frame, runtime);
      const show = (index: number): string => toText(values[index], heap, args[index]?.type);
      let [line, next] = [args.length > 0 ? show(0) : "", 1];
      if (logs) line = line.replace(/\{\}/g, (mark) => (next < args.length ? show(next++) : mark));
      else if (name === "printf" || name === "format") line = format(line, values.slice(1), heap);
      heap.allow(line.length, 1 / 32);
      runtime.print(line.replace(/\n$/, ""));
      return null;
    }),
  };
}

function isLoggerExpression(target: Expression, scope: Scope): boolean {
  if (target.kind === "call") return /^getLog(ger)?$/.test(target.name);
  if (target.kind !== "name" && target.kind !== "member") return false;
  const type = (scope.find(target.name) ?? scope.context.globals.get(target.name))?.type;
  return isLogger(type) || (/log(ger)?$/i.test(target.name) && !!freePath(target, scope));
}
