import { writeExpression } from "../../expression/optimise/expressions";
import type { Known } from "../../expression/optimise/known";
import type { Writer } from "../../expression/optimise/writer";
import type { Expression } from "../../expression/syntax/tree";
import { Columns } from "./columns";
import { failIf, unhandled } from "./failing";
import { argumentsOf, nameOf } from "./nodes";
import { truth } from "./values";

/** Visits the items that pass a FILTER, and gives source that tells whether any did. */
export function forEachKept(
  w: Writer,
  list: Expression,
  test: Expression,
  visit: (item: Known) => void,
): string {
  const columns = new Columns(w);
  const item = columns.list(list);
  const requireItem = columns.requiring();
  const passes = columns.list(test);
  const isAny = w.hold("false", "let");
  columns.forEach(() => {
    requireItem();
    w.branch(`if(${truth(w, passes())})`, () => {
      w.line(`${isAny}=true;`);
      visit(item());
    });
  });
  return isAny;
}

/** Visits each value of a list, or a single value. `isList` is source that tells which. */
export function forEachValue(
  w: Writer,
  node: Expression,
  visit: (item: Known, isList: string) => void,
): void {
  const [list, test, ifEmpty] = argumentsOf(node, "FILTER") ?? [];
  if (!list || !test) {
    const columns = new Columns(w);
    const { isList, item } = columns.of(node);
    return columns.forEach(() => visit(item(), isList));
  }
  const otherwise = ifEmpty && unhandled(w, () => writeExpression(w, ifEmpty));
  const isAny = forEachKept(w, list, test, (item) => visit(item, "true"));
  if (otherwise) w.branch(`if(!${isAny})`, () => visit(otherwise, "false"));
  else if (node.type === "apply" && nameOf(node) === "FILTER") failIf(w, "other", `!${isAny}`);
  else w.guard(isAny);
}
