import type { HostFunction } from "../options";
import { copyIn, copyOut } from "../runtime/convert";
import { fail, Failure, isStackOverflow } from "../runtime/failure";
import { Callable } from "../runtime/value";

/** Values are copied both ways, so neither side can change what the other holds. */
export function hostCallable(name: string, host: HostFunction): Callable {
  function invoke(args: unknown[]): unknown {
    try {
      return Reflect.apply(host, undefined, args);
    } catch (cause) {
      if (cause instanceof Failure || isStackOverflow(cause)) throw cause;
      const message = cause instanceof Error ? cause.message : String(cause);
      fail(`${name} failed: ${message}`, { as: "RuntimeException", message, cause });
    }
  }
  return new Callable(name, [0, Infinity], (args) => {
    const result = invoke(args.map((arg) => copyOut(arg, "plain")));
    if (!(result instanceof Promise)) return copyIn(result);
    // Nobody will wait for it, and its rejection must not end the process.
    result.catch(() => undefined);
    fail(`${name} answered with a promise`, {
      hint: "Fetch the value first, and pass it as a fact.",
    });
  });
}
