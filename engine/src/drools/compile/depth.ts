import { DrlError, type Place } from "../error";
import type { Run } from "./code";
import type { Context } from "./context";

/** Levels of nested code, all calls together. It leaves most of the stack unused. */
const MAX_DEPTH = 1000;

/** Compiles one level of nesting. */
export function descend<Compiled>(context: Context, compile: () => Compiled): Compiled {
  context.deepest = Math.max(context.deepest, ++context.depth);
  try {
    return compile();
  } finally {
    context.depth--;
  }
}

/**
 * For code that other code calls: a function, a field's default, a binding. The parser bounds the
 * depth of each, and this bounds their sum, since V8 does not always survive a full stack.
 */
export function callable(context: Context, at: Place, compile: () => Run): Run {
  context.deepest = context.depth;
  const run = compile();
  const levels = 1 + context.deepest - context.depth;
  return (frame, runtime) => {
    runtime.depth += levels;
    try {
      if (runtime.depth <= MAX_DEPTH) return run(frame, runtime);
      throw new DrlError("limit", "The calls nest too deeply. Look for one that calls itself.", at);
    } finally {
      runtime.depth -= levels;
    }
  };
}
