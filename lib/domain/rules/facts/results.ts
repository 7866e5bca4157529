import { LEAF } from "@engine/leaves/names";
import { readOutputCell } from "@engine/table/cells/output-cell";
import { gatherOf } from "@engine/table/scorecard";
import { readTable, type Table } from "@engine/table/table";
import { factsOf } from "@engine/tree/check";
import type { LeafNode } from "@engine/tree/model";
import { readAssignments } from "../conditions/assignments";
import type { Fact } from "./fact";
import { shapeOfSource, type Shape } from "./formula-types";
import { typeOfValue } from "./learn";
import { formatOfCells } from "./learn-cells";

const ROWS_LOOKED_AT = 200;

function shapeOfCell(cell: string, { formulas }: Table, facts: readonly Fact[]): Shape {
  try {
    const { value, source } = readOutputCell(cell);
    if (source && formulas) return shapeOfSource({ from: "formula", expression: source }, facts);
    const type = typeOfValue(value);
    return type === "number" ? { type, ...formatOfCells([cell.trim()]) } : { type };
  } catch {
    return {};
  }
}

function shapeOfOutput(table: Table, at: number, facts: readonly Fact[]): Shape {
  if (table.hitPolicy === "scorecard")
    return { type: gatherOf(table, at) === "list" ? "list" : "number" };
  if (!/^(first|unique|any|priority)$/.test(table.hitPolicy))
    return { type: table.aggregation ? "number" : "list" };
  const known = table.rows
    .slice(0, ROWS_LOOKED_AT)
    .map((row) => shapeOfCell(row[table.inputs.length + at] ?? "", table, facts))
    .filter(({ type }) => type);
  const agree = known.every(({ type }) => type === known[0]?.type);
  return agree ? (known.find(({ format }) => format) ?? known[0] ?? {}) : {};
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
    return table.outputs.map(({ key }, at) => ({ path: key, ...shapeOfOutput(table, at, facts) }));
  const rows = leaf === LEAF.set ? readAssignments(fields) : undefined;
  return (rows ?? []).map(({ key: path, source, action }) => {
    if (action === "append") return { path, type: "list" };
    return { ...shapeOfSource(source, facts), path, ...(action && { type: "number" }) };
  });
}
