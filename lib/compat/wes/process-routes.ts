import { findPerson } from "@/lib/access/accounts/person";
import { listValues } from "@/lib/domain/workflows/field-values";
import { parseInput } from "@/lib/platform/http/input";
import { jsonObject } from "@/lib/rules/core/schemas";
import { versionToStart } from "@/lib/workflows/definitions/versions";
import { deleteProcess } from "@/lib/workflows/processes/delete-process";
import { historyOf } from "@/lib/workflows/processes/history";
import type { StoredProcess } from "@/lib/workflows/processes/process-rows";
import { once } from "@/lib/workflows/processes/receipts";
import { setFields } from "@/lib/workflows/processes/set-fields";
import { startProcess } from "@/lib/workflows/processes/start-process";
import { readSubmission } from "@/lib/workflows/processes/submission";
import { takeAction } from "@/lib/workflows/processes/take-action";
import { z } from "zod";
import { optionalNumber } from "./envelope";
import { checkedId, idParameter } from "./process-id";
import { historyRecords, schemaRecord, summaryRecord } from "./records";
import { wesRoute, type WesInput } from "./wes-route";

function created(stored: StoredProcess): object {
  const { updated_at, ...summary } = summaryRecord(stored);
  return summary;
}

export const processCreate = wesRoute(
  {
    summary: "Start a process",
    body: z.object({
      name: z.string().catch(""),
      version: optionalNumber,
      owner_id: optionalNumber,
    }),
  },
  ({ request, caller, actor, app, body }) =>
    once<object>({ request, app, actor, what: { wes: body } }, async (keep) => {
      const version = await versionToStart(app, body.name, body.version);
      const owner =
        actor.admin && body.owner_id
          ? await findPerson(caller.organisation, body.owner_id)
          : undefined;
      return created(
        await startProcess(actor, version, owner, keep && ((stored) => keep(created(stored)))),
      );
    }),
);

export const actionMembers = z.object({
  process_id: idParameter,
  state_action: z.string().catch(""),
  message: z.string().nullish(),
});

/**
 * These requests carry no revision. Without a hold, the second click of a double click could take
 * the next state's action of the same name.
 */
const HOLD_MS = 50;

async function act({ request, actor, app }: WesInput<unknown, unknown>): Promise<string> {
  const { members, fields } = await readSubmission(request);
  const { process_id, state_action, message } = parseInput(actionMembers, members, "The body");
  const submission = { action: state_action, message: message ?? undefined, fields };
  const process = checkedId(process_id);
  const what = { process, action: state_action, message: submission.message };
  return once<string>({ request, app, actor, what, fields }, async (keep) => {
    const { ref } = await takeAction(actor, app, process, submission, { holdMs: HOLD_MS, keep });
    return ref;
  });
}

export const shortAction = wesRoute(
  { summary: "Take an action; answers with its worker's id" },
  act,
);

export const formAction = wesRoute(
  { summary: "Take an action with files, in parts named field.NAME" },
  act,
);

export const processDelete = wesRoute(
  { summary: "Delete a process", query: z.object({ id: idParameter }) },
  async ({ caller, app, query }) => {
    await deleteProcess(caller, app, checkedId(query.id));
    return true;
  },
);

export const processSetFields = wesRoute(
  {
    summary: "Set a process's fields, with no history or event",
    access: "admin",
    body: z.object({ process_id: idParameter, fields: jsonObject.optional() }),
  },
  async ({ caller, app, body }) => {
    const stored = await setFields(
      caller,
      app,
      checkedId(body.process_id),
      listValues(body.fields),
    );
    const history = historyRecords(await historyOf(stored.row.id));
    return {
      ...summaryRecord(stored),
      field_values: stored.process.fields,
      history,
      workflow: schemaRecord(stored.version),
    };
  },
);
