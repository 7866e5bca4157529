import { OTHER } from "@engine/table/match/axis";
import { covers, has } from "@engine/table/match/slots";
import type { Table } from "@engine/table/table";
import { nameRows } from "@engine/table/wording";
import { listed } from "@engine/words";
import type { DomainHints } from "./domain";
import type { View } from "./view";

/** What the checks looked for, and what they could not or did not. */
export interface Scope {
  /** The sentence for a table in which they found nothing. */
  clean: string;
  unchecked: string[];
}

export function picksOne({ hitPolicy }: Table): boolean {
  return ["first", "unique", "any", "priority"].includes(hitPolicy);
}

export function hasDefaults({ outputs }: Table): boolean {
  return outputs.length > 0 && outputs.every((output) => output.default?.trim());
}

function cleanWords(table: Table): string {
  if (!picksOne(table)) return "No gaps between bands, and every row can match.";
  const faults = [
    !hasDefaults(table) && "gaps",
    table.hitPolicy !== "priority" && "overlaps",
    "rows that never win",
  ].filter((fault) => fault !== false);
  return `No ${listed(faults, "or")}.`;
}

/** `view` holds the values that the author is taken to mean. */
export function scopeOf({ parsed, space, domains, regions }: View, hints: DomainHints[]): Scope {
  const { table, inputs } = parsed;
  const unchecked: string[] = [];
  if (!regions.some((region) => region.every((set) => set.length > 0))) {
    return { clean: "There are no rows to check yet.", unchecked };
  }
  if (!picksOne(table)) {
    unchecked.push("Inputs outside all bands, and overlaps: this table may match no row, or many.");
  } else if (hasDefaults(table)) {
    unchecked.push("Gaps: the defaults answer whatever no row matches.");
  } else {
    for (const [at, { columns, axis }] of space.dimensions.entries()) {
      const rest = hints[at]?.allowed ? undefined : domains[at]?.leavesOut;
      const slot = rest === "other values" ? OTHER : axis.lanes.number.from;
      const catchesAll = (region: View["whole"]): boolean =>
        region.every((set, each) =>
          each === at ? has(set, slot) : covers(set, 0, space.dimensions[each]?.axis.size ?? 0),
        );
      if (!rest || space.regions.some(catchesAll)) continue;
      const title = inputs[columns[0] ?? 0]?.title;
      const what = rest === "other values" ? "that no row names" : "below 0";
      unchecked.push(`Values of ${title} ${what}. List its possible values to have them checked.`);
    }
  }
  const open = [...table.rows.keys()].filter((row) =>
    inputs.some(({ cells }) => cells[row]?.unknown),
  );
  if (open.length > 0) {
    unchecked.push(`What ${nameRows(open)} will match: a formula there is known only in a run.`);
  }
  return { clean: cleanWords(table), unchecked };
}
