import type { SheetOptions } from "@/lib/rules/imports/tables/sheet-options";
import { AGGREGATIONS, HIT_POLICIES } from "@engine/table/table";

export const POLICY_NAMES = [...HIT_POLICIES, ...AGGREGATIONS] as const;

export interface RunOptions extends Omit<
  SheetOptions,
  "facts" | "suggestFacts" | "policy" | "outputs" | "columns"
> {
  facts: string;
  rule?: string;
  leaves?: string;
  classes?: string;
  import?: string[];
  output?: string[];
  hitPolicy?: (typeof POLICY_NAMES)[number];
}

export function sheetOptionsOf(options: RunOptions): SheetOptions {
  const {
    facts: _file,
    rule: _rule,
    leaves: _leaves,
    classes: _classes,
    output,
    hitPolicy: name,
    separator,
    ...reading
  } = options;
  const aggregation = AGGREGATIONS.find((one) => one === name);
  const hitPolicy = HIT_POLICIES.find((one) => one === name) ?? "collect";
  return {
    ...reading,
    separator: separator === "tab" ? "\t" : separator,
    outputs: output,
    policy: name && { hitPolicy, aggregation },
  };
}

/** `--header-row` for `headerRow`. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** A value as it has to be typed after a flag. */
export function shellWord(value: string): string {
  return /^[\p{L}\p{N}_=.-]+$/u.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
}
