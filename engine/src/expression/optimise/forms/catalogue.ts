import type { Argument } from "../../syntax/tree";
import type { Form, TreeForm } from "../calls";
import { DATE_FORMS } from "./dates";
import { PIPELINE_FORMS, SEQUENCE_FORMS } from "./lists";
import { MATH_FORMS } from "./math";
import { TEXT_FORMS } from "./text";

/** The inline form of one of AviatorScript's functions. */
export function formOf(name: string): Form | undefined {
  return MATH_FORMS[name] ?? TEXT_FORMS[name] ?? DATE_FORMS[name] ?? SEQUENCE_FORMS[name];
}

export function pipelineOf(name: string): TreeForm<Argument> | undefined {
  return PIPELINE_FORMS[name];
}
