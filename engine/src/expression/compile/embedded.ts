import { asText } from "../builtins/builtin";
import { ExpressionError } from "../error";
import { fail, failType } from "../runtime/failure";
import { run, spend, type CompileOptions } from "../runtime/run";
import { call } from "../runtime/calls";
import { Scope } from "../runtime/scope";
import { putEntry } from "../runtime/sequences";
import { requireStack } from "../runtime/stack";
import { excerpt } from "../runtime/text";
import { Callable, isValueMap, type Value, type ValueMap } from "../runtime/value";
import { generate, type Program } from "./program";
import { prepare } from "./unit";

const STEPS_TO_COMPILE = 200;
const SHORT_SOURCE = 100;
const KILOBYTES_TO_COMPILE = 500;
const MAX_CACHED = 100;
const caches = new WeakMap<CompileOptions, Map<string, Program>>();

function compile(source: string, origin: string): Program {
  const { options } = run;
  const cache = caches.get(options) ?? new Map<string, Program>();
  const key = `${origin}\n${source}`;
  spend(STEPS_TO_COMPILE + source.length * 4);
  if (!cache.has(key))
    requireStack(source.length > SHORT_SOURCE ? KILOBYTES_TO_COMPILE : undefined);
  try {
    const program = cache.get(key) ?? generate(prepare(source, options, origin), false);
    if (cache.size >= MAX_CACHED) cache.clear();
    caches.set(options, cache.set(key, program));
    return program;
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    fail(`${error.reason}, at line ${error.line} of ${origin}`, {
      hint: error.hint,
      isLimit: error.kind === "limit",
    });
  }
}

/** As a call, so that a source that runs itself meets the limit on depth. */
function runSource(source: string, origin: string, scope: Scope): Value {
  const program = compile(source, origin);
  return call(new Callable(origin, [0, 0], () => program(scope)), []);
}

/** Runs a source on a map of variables, and stores its top-level names there. */
function runOnMap(source: string, origin: string, variables: ValueMap): Value {
  const scope = Scope.over(variables);
  const result = runSource(source, origin, scope);
  for (const [name, value] of [...(scope.facts.touched ?? []), ...(scope.variables ?? [])]) {
    if (value !== undefined) putEntry(variables, name, value);
  }
  return result;
}

export function evaluateText(scope: Scope, source: Value, variables: Value = null): Value {
  const origin = "the text given to eval";
  if (variables === null) return runSource(asText(source), origin, scope);
  return isValueMap(variables)
    ? runOnMap(asText(source), origin, variables)
    : failType("a map", variables);
}

function runModule(path: string, exports: ValueMap): Value {
  const { modules = {} } = run.options;
  const source = Object.hasOwn(modules, path) ? modules[path] : undefined;
  if (source === undefined) {
    const names = Object.keys(modules).slice(0, 10).join(", ");
    fail(`There is no module ${excerpt(path)}`, {
      hint: names ? `The application has ${names}.` : "The application has none.",
    });
  }
  const self = new Map<Value, Value>().set("path", path).set("exports", exports);
  const variables = new Map<Value, Value>().set("exports", exports).set("__MODULE__", self);
  runOnMap(source, `module ${path}`, variables);
  return variables.get("exports") ?? null;
}

export function loadModule(name: Value): Value {
  return runModule(asText(name), new Map());
}

/** Once for each evaluation, so that runs share no state. A cycle gets the exports made so far. */
export function requireModule(name: Value): Value {
  const path = asText(name);
  const loaded = (run.modules ??= new Map<string, Value>());
  if (!loaded.has(path)) {
    const exports: ValueMap = new Map();
    loaded.set(path, exports);
    try {
      loaded.set(path, runModule(path, exports));
    } catch (error) {
      loaded.delete(path);
      throw error;
    }
  }
  return loaded.get(path) ?? null;
}
