import { meets } from "@engine/table/match/slots";
import { contains, type Region } from "@engine/table/match/split";
import type { Finding } from "./finding";
import { uncovered, type Box, type Budget } from "./uncovered";
import type { View } from "./view";

/** Inputs that no row matches. */
export function* findGaps(view: View, budget: Budget): Generator<Finding> {
  const { regions, whole, order, domains, parsed, space } = view;
  const rows = [...regions.keys()].filter((row) => regions[row]!.every((set) => set.length > 0));
  if (rows.length === 0) return;
  const regionOf = (box: Box): Region => box.map((stretch, at) => stretch ?? whole[at]!);
  const isEmpty = (region: Region): boolean =>
    !rows.some((row) => regions[row]!.every((set, at) => meets(set, region[at]!)));
  const reported: Region[] = [];

  for (const box of uncovered(regions, rows, whole, order, budget)) {
    if (reported.some((gap) => contains(gap, regionOf(box)))) continue;
    // A gap that is there whatever some input is should be reported once, without that input.
    for (const at of order) {
      if (box[at] && isEmpty(regionOf(box.with(at, undefined)))) box[at] = undefined;
    }
    reported.push(regionOf(box));
    const { example, words } = view.exampleIn(regionOf(box));
    const cells = parsed.inputs.map(() => "-");
    box.forEach((stretch, at) => {
      if (stretch) cells[space.dimensions[at]!.columns[0]!] = domains[at]!.cellFor(stretch);
    });
    yield { kind: "gap", message: `No row matches ${words}.`, rows: [], example, cells };
  }
}
