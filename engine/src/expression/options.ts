import type { Limits } from "./limits";

/** Parts of the language that a host can switch off, by AviatorScript's names. */
export type Feature =
  | "Assignment"
  | "Let"
  | "If"
  | "ForLoop"
  | "WhileLoop"
  | "Return"
  | "LexicalScope"
  | "Lambda"
  | "Fn"
  | "ExceptionHandle"
  | "StringInterpolation"
  | "Module";

/** It gets plain values, as `evaluate` returns them, and must answer at once, not by promise. */
export type HostFunction = (...args: never[]) => unknown;

export interface ExpressionOptions {
  /** `"decimal"` computes in exact decimals, and compares ISO dates in text as instants. */
  numbers?: "aviator" | "decimal";
  /** `"nil"` makes a broken path read as nil. */
  missing?: "error" | "nil";
  /** Functions by name, such as `add` or `geo.distance`. They win over built-in ones. */
  functions?: Readonly<Record<string, HostFunction>>;
  /** The sources that `require` and `load` find, by name. */
  modules?: Readonly<Record<string, string>>;
  /** All are on unless set to false. */
  features?: Partial<Record<Feature, boolean>>;
  limits?: Partial<Limits>;
  /** `"native"` allows look-around and back-references, whose running time has no bound. */
  patterns?: "linear" | "native";
  /** The zone of date functions that are given none. UTC unless set. */
  timeZone?: string;
  /** The clock of `now()`, `sysdate()` and `date.today()`, in epoch milliseconds. */
  now?: () => number;
  /** Receives the output of `print`, `println` and `p`, which is otherwise dropped. */
  print?: (text: string) => void;
  /** For formulas: the constant or the list that `$app.KEY` names. A list must never change. */
  shared?: (key: string) => unknown;
  /** Stores the script's top-level variables and its changes in the object that it was given. */
  writeBack?: boolean;
}
