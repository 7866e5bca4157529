import { ARRAYS } from "./arrays";
import type { Builtin } from "./builtin";
import { COLLECTIONS } from "./collections";
import { CONVERSIONS } from "./conversions";
import { DATES } from "./dates";
import { FUNCTION_MAKERS } from "./functions";
import { MATH } from "./math";
import { STRINGS } from "./strings";
import { SYSTEM } from "./system";
import { WALKS } from "./walks";

const ALL = [
  MATH,
  STRINGS,
  DATES,
  COLLECTIONS,
  ARRAYS,
  WALKS,
  FUNCTION_MAKERS,
  CONVERSIONS,
  SYSTEM,
].flat();

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(ALL.map((one) => [one.name, one]));

export type FunctionInfo = Pick<Builtin, "name" | "signature" | "description">;

/** For completion. In a signature, `x?` is optional and `...xs` takes the rest. */
export const FUNCTIONS: readonly FunctionInfo[] = ALL.map(({ name, signature, description }) => ({
  name,
  signature,
  description,
}));
