import { dialectNamed } from "@engine/dialects/dialects";
import { LEAF } from "@engine/leaves/names";
import { readOutputCell } from "@engine/table/cells/output-cell";
import { gatherOf } from "@engine/table/scorecard";
import { readTable, type Table } from "@engine/table/table";
import { factsOf } from "@engine/tree/check";
import type { LeafNode } from "@engine/tree/model";
import { readAssignments } from "../conditions/assignments";
import type { Fact, FactType } from "./fact";
import { shapeOfSource } from "./formula-types";
import { typeOfValue } from "./learn";

const ROWS_LOOKED_AT = 200;

function typeOfCell({ language }: Table, cell = ""): FactType | undefined {
  try {
    return typeOfValue(
      language ? dialectNamed(language).plainValue?.(cell) : readOutputCell(cell).value,
    );
  } catch {
    return undefined;
  }
}

function typeOfOutput(table: Table, at: number): FactType | undefined {
  if (table.hitPolicy === "scorecard") return gatherOf(table, at) === "list" ? "list" : "number";
  if (!/^(first|unique|any|priority)$/.test(table.hitPolicy))
    return table.aggregation ? "number" : "list";
  const cells = table.rows.slice(0, ROWS_LOOKED_AT).map((row) => row[table.inputs.length + at]);
  const types = new Set(cells.flatMap((cell) => typeOfCell(table, cell) ?? []));
  return types.size === 1 ? [...types][0] : undefined;
}

/** The facts that a leaf sets, with as much of their types as can be told. */
export function resultsIn(
  node: LeafNode,
  facts: readonly Fact[],
): (Pick<Fact, "path"> & Partial<Fact>)[] {
  const { leaf, fields } = node;
  if (leaf === LEAF.tiers) return factsOf(node).writes.map((path) => ({ path, type: "number" }));
  const table = leaf === LEAF.table ? readTable(fields) : undefined;
  if (table)
    return table.outputs.map(({ key }, at) => ({ path: key, type: typeOfOutput(table, at) }));
  const rows = leaf === LEAF.set ? readAssignments(fields) : undefined;
  return (rows ?? []).map(({ key: path, source, action }) => {
    if (action === "append") return { path, type: "list" };
    return { ...shapeOfSource(source, facts), path, ...(action && { type: "number" }) };
  });
}
