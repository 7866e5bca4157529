import { valueText } from "@/lib/domain/workflows/field-values";
import { Refusal } from "@/lib/platform/refusal";
import type { FieldFault } from "@/lib/workflows/refusals";

/** A refusal that is in WES's words already. */
export function wesRefusal(status: number, text: string): Refusal {
  return new Refusal(status, "wes", text);
}

interface Details {
  name?: string;
  version?: number;
  action?: string;
  stateHasActions?: boolean;
  faults?: FieldFault[];
}

function faultText({ code, field, message, authored, type, value }: FieldFault): string {
  // To WES, a null in place of one of these is of the wrong type.
  const isNull = value === null && ["string", "number", "boolean"].includes(type ?? "");
  switch (isNull ? "wrong_type" : code) {
    case "message_required":
      return "message required";
    case "required":
      return `must fill '${field}' field`;
    case "wrong_type":
      return `'${value === null ? "null" : valueText(value).slice(0, 200)}' value not match with data type '${type}' for '${field}' field`;
    case "invalid":
      return authored ? message : `'${field}' field is not valid. ${message}`;
  }
}

/** The status and the text that WES's clients expect for one of Floe's refusals. */
export function inWesWords({
  status,
  code,
  message,
  details,
}: Refusal): [status: number, text: string] {
  const { name, version, action, stateHasActions, faults = [] } = (details ?? {}) as Details;
  switch (code) {
    case "no_process":
      return [404, "not found such process"];
    case "no_workflow":
      return [404, `not found such workflow '${name}:${version ?? "latest"}'`];
    case "version_taken":
      return [400, "duplicate workflow"];
    case "may_not_start":
      return [403, "no access to create process"];
    case "may_not_read":
      return [403, "no access to process info"];
    case "may_not_act":
    case "may_not_vote":
      return [403, "no access to action info"];
    case "may_not_delete":
      return [403, "no access to delete process"];
    case "no_action":
      return [400, stateHasActions ? "not found such action" : "bad request"];
    case "action_running":
    case "overtaken":
      return [400, `a worker running on '${action}' action`];
    case "version_retired":
      return [400, message];
    case "no_field":
      return [400, `not exist '${name}' field`];
    case "bad_fields":
      return [400, faults[0] ? faultText(faults[0]) : message];
    case "account_exists":
      return [400, "user exist with id or name"];
    default:
      return [status, message];
  }
}
