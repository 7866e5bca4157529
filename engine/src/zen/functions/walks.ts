import { checkSize } from "../../expression/runtime/run";
import { isList, type Value } from "../../expression/runtime/value";
import { Interval } from "../values/kinds";
import { isNum, wholeOf } from "../values/numbers";

/** A function that works its second argument out for each member of a list, which is `#` there. */
export interface Walk {
  /** It gathers the answers, or else the members for which the answer is true. */
  maps?: true;
  /** It stops at this answer, and then gives `stopped`. Without such an answer, the opposite. */
  stopsAt?: boolean;
  stopped?: boolean;
  /** What it makes of all that it has gathered. */
  gives?: "count" | "one" | "flat";
  inCell?: "test" | "list";
}

export const WALKS: Readonly<Record<string, Walk>> = {
  map: { maps: true, inCell: "list" },
  flatMap: { maps: true, gives: "flat", inCell: "list" },
  filter: { inCell: "list" },
  count: { gives: "count" },
  one: { gives: "one", inCell: "test" },
  all: { stopsAt: false, stopped: false, inCell: "test" },
  some: { stopsAt: true, stopped: true, inCell: "test" },
  none: { stopsAt: true, stopped: false, inCell: "test" },
};

/** A range stands for its whole numbers. */
export function membersOf(value: Value): Value[] | undefined {
  if (!(value instanceof Interval)) return isList(value) ? value : undefined;
  const { open, low, high, close } = value;
  if (!isNum(low) || !isNum(high) || !"[(".includes(open) || !"])".includes(close)) return;
  const first = wholeOf(low) + Number(open === "(");
  const length = Math.max(0, wholeOf(high) + Number(close === "]") - first);
  checkSize(length);
  return Array.from({ length }, (_, at) => first + at);
}
