import type { Action, Field } from "@engine/workflow/definition";
import { valueOf, type FieldValues } from "@engine/workflow/field-values";
import {
  acceptedValues,
  fieldsOfAction,
  validateInput,
  valueFromText,
  type ActionInput,
  type InputFault,
} from "@engine/workflow/validate-input";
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

/** Refuses with every fault at once. Nothing is stored yet. */
export async function checkInput(
  version: Version,
  action: Action,
  submission: Submission,
  sender: Sender,
): Promise<CheckedInput> {
  const uploads: Upload[] = [];
  const given = fieldsOfAction(version.definition, action).flatMap((field): FieldValues => {
    const { name } = field;
    const sent = submission.fields?.values.get(name);
    if (sent === undefined) return [];
    if (!(sent instanceof File))
      return [
        {
          name,
          value:
            typeof sent === "string" && submission.fields?.asText
              ? valueFromText(field, sent)
              : sent,
        },
      ];
    const upload = uploadOf(sent);
    uploads.push(upload);
    return [{ name, value: upload.value }];
  });
  const { message } = submission;
  refuseFaults(
    version,
    given,
    validateInput(version.definition, action, { message, fields: given }),
  );
  const fields = acceptedValues(action, given);
  await checkRemotely(version, fields, sender);
  return { input: { message, fields }, uploads };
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
