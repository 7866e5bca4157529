import { addDecimals } from "../../expression/values";
import { asData } from "../../roam/instances";
import { Fault } from "../../tree/fault";

/** What a row of a Set can do to a fact, besides replacing it. */
export const ACTIONS = ["increase", "decrease", "append"] as const;
export type Action = (typeof ACTIONS)[number];

/** The fact's next value. A missing number starts at 0, and a missing list starts empty. */
export function afterAction(
  action: Action,
  key: string,
  current: unknown,
  given: unknown,
): unknown {
  if (action === "append") {
    const list = current ?? [];
    if (Array.isArray(list)) return list.concat(given ?? []);
    throw new Fault("not_a_list", `"${key}" is not a list, so nothing can be added to it.`);
  }
  const start = asData(current) ?? 0;
  if (typeof start !== "number") {
    throw new Fault("not_a_number", `"${key}" is not a number, so it cannot be ${action}d.`);
  }
  if (typeof given !== "number") {
    throw new Fault(
      "not_a_number",
      `"${key}" can only be ${action}d by a number. Change the formula.`,
    );
  }
  return addDecimals(start, action === "increase" ? given : -given);
}
