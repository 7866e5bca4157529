import { parseReplyText, readValues } from "@/lib/domain/workflows/messages";
import { checkNesting, readForm, readJsonBody } from "@/lib/platform/http/read-body";
import { badInput, Refusal } from "@/lib/platform/refusal";
import { isObject, type Json, type JsonObject } from "@engine/json";
import { workflowSettings } from "../settings";

/** WES's limit on a JSON body, which also holds for the text of a form. */
export const MAX_TEXT_BYTES = 400 * 1024;

const PREFIX = "field.";

/** The fields of a request, before any is checked. */
export interface SentFields {
  values: Map<string, Json>;
  files?: Map<string, File[]>;
  /** They come from a form, where numbers and booleans are text. */
  asText: boolean;
}

export interface Submission {
  action: string;
  message?: string;
  fields?: SentFields;
  /** From Floe's pages: a null empties a field, and a file that the process has need not be sent again. */
  isFromPage?: boolean;
}

/** Reads JSON with `fields`, or a multipart form with parts named `field.NAME`. */
export async function readSubmission(
  request: Request,
): Promise<{ members: Record<string, unknown>; fields: SentFields }> {
  const isForm = /^(multipart\/form-data|application\/x-www-form-urlencoded)/i.test(
    request.headers.get("content-type") ?? "",
  );
  if (isForm) return fromForm([...(await readForm(request, workflowSettings().uploadBytes))]);
  const body = await readJsonBody(request, MAX_TEXT_BYTES);
  if (!isObject(body)) throw badInput("The body must be a JSON object.");
  const { fields = null } = body as JsonObject;
  if (typeof fields !== "object")
    throw badInput("fields: write an object with a value for each field.");
  const values = readValues(fields).map(
    ({ name, value }) =>
      [name.startsWith(PREFIX) ? name.slice(PREFIX.length) : name, value] as const,
  );
  return { members: body, fields: { values: new Map(values), asText: false } };
}

function fromForm(parts: [string, string | File][]): Awaited<ReturnType<typeof readSubmission>> {
  const textBytes = parts.reduce(
    (sum, [, part]) => sum + (typeof part === "string" ? Buffer.byteLength(part) : 0),
    0,
  );
  if (textBytes > MAX_TEXT_BYTES)
    throw new Refusal(
      413,
      "too_large",
      "The form's text is over the limit of 400 kB. Send long text as a file.",
    );
  // A browser sends a file with no name for a picker that was left empty.
  const filled = parts.filter(([, part]) => typeof part === "string" || part.name !== "");
  const [values, files] = [new Map<string, Json>(), new Map<string, File[]>()];
  for (const [key, part] of filled.filter(([name]) => name.startsWith(PREFIX))) {
    const name = key.slice(PREFIX.length);
    if (typeof part === "string") values.set(name, part);
    else files.set(name, [...(files.get(name) ?? []), part]);
  }
  const members = Object.fromEntries(filled);
  // Floe's pages send all but the files as JSON, in one part.
  const typed = typeof members.fields === "string" ? parseReplyText(members.fields) : undefined;
  if (!isObject(typed) || values.size > 0)
    return { members, fields: { values, files, asText: true } };
  checkNesting(typed);
  return { members, fields: { values: new Map(Object.entries(typed)), files, asText: false } };
}
