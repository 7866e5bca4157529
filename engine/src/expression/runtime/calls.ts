import { MAX_ARGUMENTS } from "../limits";
import { fail, failLimit, failType } from "./failure";
import { run, spend } from "./run";
import { elements } from "./sequences";
import { requireStack } from "./stack";
import { Callable, type Value } from "./value";

const CALLS_BETWEEN_STACK_CHECKS = 32;

export function accepts({ arity }: Callable, count: number): boolean {
  return count >= arity[0] && count <= arity[1];
}

export function arityMessage({ name, arity: [fewest, most] }: Callable, count: number): string {
  let wanted = `${fewest} to ${most}`;
  if (fewest === most) wanted = String(fewest);
  else if (most === Infinity) wanted = `at least ${fewest}`;
  return `${name} takes ${wanted} argument${/\b1$/.test(wanted) ? "" : "s"}, not ${count}`;
}

/** A declaration with a fixed count wins over one that takes the rest. */
function variantFor(callable: Callable, count: number): Callable {
  if (!callable.overloads.length && accepts(callable, count)) return callable;
  const fitting = [callable, ...callable.overloads].filter((variant) => accepts(variant, count));
  const variant = fitting.find(({ arity }) => arity[1] === count) ?? fitting[0];
  const as = callable.overloads.length ? "FunctionNotFoundException" : "IllegalArgumentException";
  return variant ?? fail(arityMessage(callable, count), { as });
}

export function call(callable: Value, args: Value[]): Value {
  if (!(callable instanceof Callable)) failType("a function", callable);
  if (args.length > MAX_ARGUMENTS)
    failLimit(`A call takes at most ${MAX_ARGUMENTS} arguments`, "Pass a list.");
  const { body } = variantFor(callable, args.length);
  spend(1 + args.length / 8);
  if (run.depth >= run.limits.callDepth) {
    const hint = "Check that the recursion ends, or use a loop.";
    failLimit(`Calls are nested over ${run.limits.callDepth} deep`, hint);
  }
  if (run.depth % CALLS_BETWEEN_STACK_CHECKS === CALLS_BETWEEN_STACK_CHECKS - 1) requireStack();
  run.depth++;
  try {
    return body(args);
  } finally {
    run.depth--;
  }
}

/** The arguments that `*sequence` stands for, cut off where `call` will refuse them. */
export function spread(sequence: Value): Value[] {
  const args: Value[] = [];
  for (const element of elements(sequence)) if (args.push(element) > MAX_ARGUMENTS) break;
  return args;
}

/** `fn` declares one more form of a function that has the same name. */
export function overload(existing: Value | undefined, added: Callable): Callable {
  const others = (existing instanceof Callable ? [existing, ...existing.overloads] : []).filter(
    ({ arity }) => arity[0] !== added.arity[0] || arity[1] !== added.arity[1],
  );
  // Aviator also looks a form up, and fails to find it, where the only one takes the rest.
  if (added.arity[1] === Infinity) others.push(added);
  if (others.length === 0) return added;
  return new Callable(added.name, added.arity, added.body, others);
}
