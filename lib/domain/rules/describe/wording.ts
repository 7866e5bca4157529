import type { Fact } from "../facts/fact";

/** The names that sentences use. Without one, they fall back on paths, ids and class names. */
export interface Wording {
  facts?: readonly Fact[];
  ruleName?: (id: number) => string | undefined;
  leafLabel?: (leaf: string) => string | undefined;
}
