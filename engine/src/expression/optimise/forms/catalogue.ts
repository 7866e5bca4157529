import type { Argument } from "../../syntax/tree";
import type { Form, TreeForm } from "../calls";
import { DATE_FORMS } from "./dates";
import { PIPELINE_FORMS, SEQUENCE_FORMS } from "./lists";
import { MATH_FORMS } from "./math";
import { TEXT_FORMS } from "./text";

/** The inline forms of AviatorScript's functions, by name. */
export const FORMS: ReadonlyMap<string, Form> = new Map(
  Object.entries({ ...MATH_FORMS, ...TEXT_FORMS, ...DATE_FORMS, ...SEQUENCE_FORMS }),
);

export const LIST_FORMS: ReadonlyMap<string, TreeForm<Argument>> = new Map(
  Object.entries(PIPELINE_FORMS),
);
