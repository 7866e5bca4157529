import type { Action, Field } from "@/lib/domain/workflows/definition";
import { isFileValue, valueOf, type FieldValues } from "@/lib/domain/workflows/field-values";
import {
  acceptedValues,
  fieldsOfAction,
  validateInput,
  valueFromText,
  type ActionInput,
  type InputFault,
} from "@/lib/domain/workflows/validate-input";
import { isObject, sameJson, type Json } from "@engine/json";
import type { Version } from "../definitions/versions";
import { askCheck } from "../outside/ask-check";
import { badFields } from "../refusals";
import type { Submission } from "./submission";
import { uploadOf, type Upload } from "./uploads";

export interface CheckedInput {
  input: ActionInput;
  uploads: Upload[];
}

/** Whose input it is, as an `api` validation is told. */
interface Sender {
  user_id: number;
  process_id: string;
}

/** Refuses with every fault at once. Nothing is stored yet. `held` is what the process has now. */
export async function checkInput(
  version: Version,
  action: Action,
  submission: Submission,
  sender: Sender,
  held: FieldValues = [],
): Promise<CheckedInput> {
  const { message, fields: sent, keepsFiles } = submission;
  const uploads: Upload[] = [];
  const forged: InputFault[] = [];
  const given = fieldsOfAction(version.definition, action).flatMap((field): FieldValues => {
    const { name } = field;
    const before = valueOf(held, name);
    const part = sent?.values.get(name);
    if (part instanceof File) {
      const upload = uploadOf(part);
      uploads.push(upload);
      return [{ name, value: upload.value }];
    }
    if (part === undefined)
      return keepsFiles && isFileValue(before) ? [{ name, value: before }] : [];
    if (posesAsFile(field, part) && !sameJson(part, before))
      forged.push({
        code: "invalid",
        field: name,
        message: "Send the file itself, in a multipart form.",
      });
    return [
      { name, value: typeof part === "string" && sent?.asText ? valueFromText(field, part) : part },
    ];
  });
  refuseFaults(version, given, [
    ...validateInput(version.definition, action, { message, fields: given }),
    ...forged,
  ]);
  const fields = acceptedValues(action, given);
  await checkRemotely(version, fields, sender);
  return { input: { message, fields }, uploads };
}

/** A description of a file could otherwise pass the checks of one that was never sent. */
function posesAsFile(field: Field, value: Json): boolean {
  return (
    isFileValue(value) || (field.type === "file" && field.validation.length > 0 && isObject(value))
  );
}

export function refuseFaults(version: Version, given: FieldValues, faults: InputFault[]): void {
  if (faults.length === 0) return;
  throw badFields(
    faults.map((fault) => ({
      ...fault,
      type: fieldNamed(version, fault.field)?.type,
      value: valueOf(given, fault.field ?? ""),
    })),
  );
}

export function fieldNamed({ definition }: Version, name: string | undefined): Field | undefined {
  return definition.fields.find((field) => field.name === name);
}

/** Runs the `api` validations. */
export async function checkRemotely(
  version: Version,
  fields: FieldValues,
  sender: Sender,
): Promise<void> {
  const faults: InputFault[] = [];
  for (const { name, value } of fields) {
    for (const validation of fieldNamed(version, name)?.validation ?? []) {
      if (validation.type !== "api") continue;
      const verdict = await askCheck(version, validation.api_value, {
        field_name: name,
        value,
        ...sender,
      });
      if (verdict === true) continue;
      faults.push({
        code: "invalid",
        field: name,
        message: validation.error ?? (verdict || "This was not accepted."),
        authored: Boolean(validation.error ?? verdict),
      });
      break;
    }
  }
  refuseFaults(version, fields, faults);
}
