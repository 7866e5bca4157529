import { LEAF } from "@engine/leaves/names";
import {
  isBlankRow,
  isList,
  readLookup,
  type Constant,
  type ListColumn,
  type Lookup,
} from "@engine/lookups/lookup";
import { lookupKeyOf, lookupPath } from "@engine/lookups/names";
import type { Rule, RuleNode } from "@engine/tree/model";
import type { Fact } from "../facts/fact";

/** A constant, or a list without its rows: all that it takes to offer it and to check its uses. */
export interface LookupOutline {
  /** Of the rule that it is stored as. */
  id: number;
  key: string;
  name: string;
  shape: Constant | { columns: ListColumn[]; rowCount: number };
}

const read = new WeakMap<RuleNode, Lookup | undefined>();

/** Undefined for any other node. Nodes never change, so a long list is looked through once. */
export function lookupIn(node: RuleNode | undefined): Lookup | undefined {
  if (node?.type !== "leaf" || node.leaf !== LEAF.lookup) return undefined;
  if (!read.has(node)) read.set(node, readLookup(node.fields));
  return read.get(node);
}

/** Undefined for an ordinary rule. */
export function outlineOf(rule: Rule, root: RuleNode | undefined): LookupOutline | undefined {
  const key = lookupKeyOf(rule);
  const lookup = key === undefined ? undefined : lookupIn(root);
  if (key === undefined || !lookup) return undefined;
  const shape = isList(lookup)
    ? { columns: lookup.columns, rowCount: lookup.rows.filter((row) => !isBlankRow(row)).length }
    : lookup;
  return { id: rule.id, key, name: rule.name, shape };
}

export function columnsIn({ shape }: LookupOutline): ListColumn[] {
  return "columns" in shape ? shape.columns : [];
}

/** A list of one column goes by its own name, and still means that column if it gains another. */
export function columnLabel(list: string, columns: readonly ListColumn[], at: number): string {
  return columns.length === 1 ? list : `${list} ${columns.at(at)?.label ?? ""}`;
}

/** Entries for a fact list, through which every editor offers them and every sentence names them. */
export function asFacts(lookups: readonly LookupOutline[]): Fact[] {
  return lookups.flatMap(({ key, name, shape }): Fact[] => {
    const whole = { path: lookupPath(key), label: name };
    if (!("columns" in shape)) {
      const isPercent = shape.type === "number" && shape.value.endsWith("%");
      return [{ ...whole, type: shape.type, ...(isPercent && { format: "percent" }) }];
    }
    const fields = shape.columns.map((column, at): Fact => ({
      path: lookupPath(key, column.key),
      label: columnLabel(name, shape.columns, at),
      type: shape.columns.length === 1 ? "list" : column.type,
    }));
    return fields.length === 1 ? fields : [{ ...whole, type: "list" }, ...fields];
  });
}
