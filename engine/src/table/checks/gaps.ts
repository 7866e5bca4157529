import type { Finding } from "./finding";
import { uncovered, type Budget } from "./uncovered";
import type { View } from "./view";

/** Inputs that no row matches. */
export function* findGaps(view: View, budget: Budget): Generator<Finding> {
  const { regions, whole, order, domains, parsed, space } = view;
  const rows = [...regions.keys()].filter((row) => regions[row]!.every((set) => set.length > 0));
  if (rows.length === 0) return;
  for (const box of uncovered(regions, rows, whole, order, budget)) {
    const { example, words } = view.exampleIn(box.map((stretch, at) => stretch ?? whole[at]!));
    const cells = parsed.inputs.map(() => "-");
    box.forEach((stretch, at) => {
      if (stretch) cells[space.dimensions[at]!.columns[0]!] = domains[at]!.cellFor(stretch);
    });
    yield { kind: "gap", message: `No row matches ${words}.`, rows: [], example, cells };
  }
}
