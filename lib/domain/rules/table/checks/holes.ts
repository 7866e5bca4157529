import { complement, includes, intervalsOf, unionOf } from "@engine/table/match/slots";
import { contains, type Region } from "@engine/table/match/split";
import type { Finding } from "./finding";
import type { Budget } from "./uncovered";
import type { View } from "./view";

/**
 * Values that fall between one band and the next. A table that lists or adds up its matches need
 * not match every input, but bands such as 0-1 and 2-5 are seldom meant to leave 1.5 out.
 */
export function* findHoles(view: View, budget: Budget): Generator<Finding> {
  const { whole, domains, space, parsed } = view;
  const live = view.regions.filter((region) => region.every((set) => set.length > 0));
  for (const [axis, domain] of domains.entries()) {
    const banded = live.filter((region) => !includes(region[axis] ?? [], whole[axis] ?? []));
    for (const alike of groupedApartFrom(banded, axis)) {
      const covered = unionOf(alike.flatMap((region) => intervalsOf(region[axis] ?? [])));
      for (const hole of intervalsOf(complement(covered, domain.size))) {
        if (!domain.isBetweenBands(hole)) continue;
        const region = (alike[0] ?? []).with(axis, hole);
        if ((budget.steps -= banded.length) < 0) return;
        if (banded.some((other) => contains(other, region))) continue;
        const { example, words } = view.exampleIn(region);
        const row = view.regions.indexOf(alike[0] ?? []);
        const { columns = [] } = space.dimensions[axis] ?? {};
        const cells = parsed.inputs.map((_, column) => {
          if (!columns.includes(column)) return parsed.table.rows[row]?.[column] ?? "";
          return column === columns[0] ? domain.cellFor(hole) : "-";
        });
        yield { kind: "gap", message: `No band matches ${words}.`, rows: [], example, cells };
      }
    }
  }
}

/** Rows that differ on one axis at most. */
function groupedApartFrom(regions: readonly Region[], axis: number): Region[][] {
  const groups = new Map<string, Region[]>();
  for (const region of regions) {
    const key = region.with(axis, []).join(" ");
    if (!groups.get(key)?.push(region)) groups.set(key, [region]);
  }
  return [...groups.values()];
}
