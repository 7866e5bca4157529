import { compileDrl } from "../index";

/** Facts in short: `fact("Order", { total: 1 })`. */
export const fact = (type: string, fields = {}) => ({ type, fields });

/** Fires rules that may add to a global `log`. */
export function fire(drl: string, facts = [], more = {}) {
  const rules = compileDrl(`global java.util.List log; ${drl}`, more);
  const result = rules.fire({ facts, ...more, globals: { log: [], ...more.globals } });
  return { ...result, log: result.globals.log, warnings: rules.warnings };
}

export function errorOf(work: () => unknown) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error("It did not fail.");
}
