import type { FormulaOptions } from "@engine/formula/formula";
import { createContext } from "react";

/** The app's constants and lists, for the value that a formula shows while it is typed. */
export const SharedValues = createContext<FormulaOptions["shared"]>(undefined);
