import type { SheetOptions } from "@/lib/rules/imports/tables/sheet-options";
import { AGGREGATIONS, HIT_POLICIES } from "@engine/table/table";

export const POLICY_NAMES = [...HIT_POLICIES, ...AGGREGATIONS] as const;

export interface RunOptions extends Pick<
  SheetOptions,
  "sheet" | "headerRow" | "decimal" | "dates" | "encoding" | "separator"
> {
  facts: string;
  rule?: string;
  output?: string[];
  hitPolicy?: (typeof POLICY_NAMES)[number];
}

export function sheetOptionsOf(options: RunOptions): SheetOptions {
  const { facts: _file, rule: _rule, output, hitPolicy: name, separator, ...reading } = options;
  const aggregation = AGGREGATIONS.find((one) => one === name);
  const hitPolicy = HIT_POLICIES.find((one) => one === name) ?? "collect";
  return {
    ...reading,
    separator: separator === "tab" ? "\t" : separator,
    outputs: output,
    policy: name && { hitPolicy, aggregation },
  };
}
