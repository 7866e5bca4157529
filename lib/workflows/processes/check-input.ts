import { fieldNamed, type Action, type Field } from "@/lib/domain/workflows/definition";
import { namesStrangeFile } from "@/lib/domain/workflows/field-types";
import { filesIn, valueOf, type FieldValues } from "@/lib/domain/workflows/field-values";
import { fieldsOfAction } from "@/lib/domain/workflows/form";
import {
  acceptedValues,
  validateInput,
  valueFromText,
  type ActionInput,
  type InputFault,
} from "@/lib/domain/workflows/validate-input";
import type { World } from "@/lib/domain/workflows/world";
import { checkNesting } from "@/lib/platform/http/read-body";
import type { Json } from "@engine/json";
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

/** What was sent for a field. Several files are those that are kept, and then the new ones. */
function sentValue(
  field: Field,
  { fields: sent, isFromPage }: Submission,
  added: Json[],
  before?: Json,
): Json | undefined {
  const part = sent?.values.get(field.name);
  const value = typeof part === "string" && sent?.asText ? valueFromText(field, part) : part;
  checkNesting(value);
  const kept = value === undefined && isFromPage && filesIn(before).length > 0 ? before : value;
  if (added.length === 0) return kept;
  return field.type === "files" ? [...[kept ?? []].flat(), ...added] : added.at(-1);
}

/** Refuses with every fault at once. Nothing is stored yet. `held` is what the process has now. */
export async function checkInput(
  version: Version,
  action: Action,
  submission: Submission,
  { sender, world, held = [] }: { sender: Sender; world: World; held?: FieldValues },
): Promise<CheckedInput> {
  const { definition } = version;
  const { message, isFromPage } = submission;
  const fields = fieldsOfAction(definition, action).filter(({ formula }) => !formula);
  const uploads = new Map(
    fields.map(({ name }) => [name, submission.fields?.files?.get(name)?.map(uploadOf) ?? []]),
  );
  const given = fields.flatMap((field): FieldValues => {
    const { name } = field;
    const added = (uploads.get(name) ?? []).map(({ value }) => value);
    const value = sentValue(field, submission, added, valueOf(held, name));
    // WES passes over a null, unless the field is required.
    const isPassedOver =
      value === null && isFromPage !== true && !action.required_fields.includes(name);
    return value === undefined || isPassedOver ? [] : [{ name, value }];
  });
  const all = [...uploads.values()].flat();
  const real = [...held, ...all.map(({ value }) => ({ name: "", value }))];
  const faults = validateInput(definition, action, { message, fields: given }, world, held);
  const forged = fields
    .filter((field) => !faults.some((fault) => fault.field === field.name))
    .filter((field) => namesStrangeFile(field, valueOf(given, field.name) ?? null, real))
    .map(({ name }): InputFault => ({
      code: "invalid",
      field: name,
      message: "Send the file itself, in a multipart form.",
    }));
  refuseFaults(version, given, [...faults, ...forged]);
  const accepted = acceptedValues(definition, action, given, held, world);
  await checkRemotely(version, accepted, sender);
  const kept = accepted.flatMap(({ value }) => filesIn(value));
  return {
    input: { message, fields: accepted },
    uploads: all.filter(({ value }) => kept.includes(value)),
  };
}

export function refuseFaults(version: Version, given: FieldValues, faults: InputFault[]): void {
  if (faults.length === 0) return;
  throw badFields(
    faults.map((fault) => ({
      ...fault,
      type: fieldNamed(version.definition, fault.field)?.type,
      value: valueOf(given, fault.field ?? ""),
    })),
  );
}

/** Runs the `api` validations. */
export async function checkRemotely(
  version: Version,
  fields: FieldValues,
  sender: Sender,
): Promise<void> {
  const faults: InputFault[] = [];
  for (const { name, value } of fields) {
    for (const validation of fieldNamed(version.definition, name)?.validation ?? []) {
      if (validation.type !== "api" || value === null) continue;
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
