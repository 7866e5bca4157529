import { lookUp } from "../runtime/access";
import { fail, Failure } from "../runtime/failure";
import { keyIn } from "../runtime/keys";
import { truth } from "../runtime/operators";
import { run, spendOnText } from "../runtime/run";
import { newMap, putEntry } from "../runtime/sequences";
import { toText } from "../runtime/text";
import type { Value, ValueMap } from "../runtime/value";
import { builtin, type Builtin } from "./builtin";

function assert(condition: Value, reason?: Value): null {
  if (truth(condition)) return null;
  const message = reason === undefined ? null : toText(reason);
  throw new Failure(message ?? "An assertion failed", { as: "RuntimeException", message });
}

function printer(name: string, description: string, ending: string): Builtin {
  return builtin(`${name}(x?)`, description, (x = "") => {
    const text = toText(x) + ending;
    spendOnText(text.length);
    run.options.print?.(text);
    return null;
  });
}

function metadataOf(x: Value): ValueMap {
  const all = (run.metadata ??= new Map<Value, ValueMap>());
  const own = all.get(x) ?? newMap();
  all.set(x, own);
  return own;
}

function meta(x: Value, key?: Value): Value {
  const own = run.metadata?.get(x);
  return (own && key !== undefined ? lookUp(own, key) : own) ?? null;
}

function withMeta(x: Value, key: Value, value: Value): Value {
  putEntry(metadataOf(x), key, value);
  return x;
}

function withoutMeta(x: Value, key: Value): Value {
  const own = run.metadata?.get(x);
  own?.delete(keyIn(own, key));
  if (own?.size === 0) run.metadata?.delete(x);
  return x;
}

/** The compiler handles calls that work on the scope. Only a use as a value comes here. */
function scoped(signature: string, description: string): Builtin {
  return builtin(signature, description, () => fail(`Call it directly, as in ${signature}`));
}

const OF_THE_EVALUATION = [
  scoped("is_def(name)", "Whether a variable or fact exists, even with no value."),
  scoped("undef(name)", "Removes a variable of this block."),
  scoped(
    "eval(source, variables?, cache?)",
    "Runs text as an expression, here or on a map of variables.",
  ),
  scoped("require(module)", "The exports of a module, which runs once."),
  scoped("load(module)", "The exports of a module, which runs afresh."),
  printer("print", "Writes to the program's output.", ""),
  printer("println", "Writes a line to the program's output.", "\n"),
  printer("p", "Short for println.", "\n"),
  printer("printStackTrace", "Writes an error to the program's output.", "\n"),
  printer("pst", "Short for printStackTrace.", "\n"),
  builtin("meta(x, key?)", "What with_meta attached to a value.", meta),
  builtin("with_meta(x, key, value)", "Attaches a note to a value. Answers the value.", withMeta),
  builtin("without_meta(x, key)", "Removes a note from a value. Answers the value.", withoutMeta),
];

export const SYSTEM = [
  builtin("assert(condition, message?)", "Throws unless the condition is true.", assert),
  ...OF_THE_EVALUATION.map((one): Builtin => ({ ...one, hasEffects: true })),
];
