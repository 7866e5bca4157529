import { LEAF } from "@engine/leaves/names";
import type { RuleNode } from "@engine/tree/model";
import type { TraceStep } from "@engine/tree/trace";

export interface Coverage {
  /** How many nodes and table rows the rule has. */
  nodes: number;
  rows: number;
  unreachedNodes: number[];
  /** For each table: the rows, counted from 0, whose results no run used. */
  unreachedRows: { node: number; rows: number[] }[];
}

/** Adds up which of a rule's nodes and table rows some runs reached. */
export class Reach {
  private readonly usedRows = new Map<number, Set<unknown>>();

  add(steps: readonly TraceStep[]): void {
    for (const { node, skipped, detail } of steps) {
      if (skipped) continue;
      const rows = this.usedRows.get(node) ?? new Set();
      for (const row of Array.isArray(detail?.used) ? detail.used : []) rows.add(row);
      this.usedRows.set(node, rows);
    }
  }

  coverageOf(nodes: readonly RuleNode[]): Coverage {
    const tables = nodes.map((node) => ({
      node: node.id,
      rows: rowsOf(node).filter((row) => !this.usedRows.get(node.id)?.has(row + 1)),
    }));
    return {
      nodes: nodes.length,
      rows: nodes.reduce((sum, node) => sum + rowsOf(node).length, 0),
      unreachedNodes: nodes.map(({ id }) => id).filter((id) => !this.usedRows.has(id)),
      unreachedRows: tables.filter(({ rows }) => rows.length > 0),
    };
  }
}

/** The bands of tiers count as rows. */
function rowsOf(node: RuleNode): number[] {
  if (node.type !== "leaf") return [];
  const rows =
    node.leaf === LEAF.table ? node.fields.rows : node.leaf === LEAF.tiers && node.fields.bands;
  return Array.isArray(rows) ? [...rows.keys()] : [];
}
