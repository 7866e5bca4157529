import { isObject, type JsonObject } from "@engine/json";
import type { StepSettings } from "@engine/zen/steps/settings";
import { listIn, textIn } from "../stored-fields";

const ROLES = ["request", "pass", "stop", "response"] as const;

/** Undefined for a leaf that is no step of a GoRules model. The fields need not be valid. */
export function stepIn({ step }: JsonObject): StepSettings | undefined {
  if (!isObject(step)) return undefined;
  return {
    name: textIn(step.name) || undefined,
    keep: step.keep === true,
    from: Array.isArray(step.from) ? listIn(step.from).map(textIn) : undefined,
    inputField: textIn(step.inputField),
    loop: step.loop === true,
    outputPath: textIn(step.outputPath),
    passThrough: step.passThrough === true,
    role: ROLES.find((role) => role === step.role),
    schema: textIn(step.schema),
  };
}

/** A setting that is off or empty is not stored. */
export function withStep(fields: JsonObject, change: StepSettings): JsonObject {
  const settings = Object.entries({ ...stepIn(fields), ...change }).filter(([, value]) => value);
  return { ...fields, step: Object.fromEntries(settings) };
}
