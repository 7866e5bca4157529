import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { mergeValues, type FieldValues } from "@/lib/domain/workflows/field-values";
import { faultOfValue } from "@/lib/domain/workflows/validate-input";
import { inTransaction } from "@/lib/platform/db/database";
import { Refusal } from "@/lib/platform/refusal";
import { actorOf } from "../actors";
import { checkRemotely, fieldNamed, refuseFaults } from "./check-input";
import { getProcess, writeProcess, type StoredProcess } from "./process-rows";

/** An admin's correction. As in WES it leaves no history and sends no event; the audit has it. */
export async function setFields(
  caller: Caller,
  app: number,
  id: string,
  values: FieldValues,
): Promise<StoredProcess> {
  const { version } = await getProcess(app, id);
  const faults = values.flatMap(({ name, value }) => {
    const field = fieldNamed(version, name);
    if (!field)
      throw new Refusal(400, "no_field", `There is no field "${name}". Correct the name.`, {
        name,
      });
    const fault = faultOfValue(field, value);
    return fault ? [{ ...fault, field: name }] : [];
  });
  refuseFaults(version, values, faults);
  await checkRemotely(version, values, { user_id: actorOf(caller).id, process_id: id });
  return inTransaction(async () => {
    const stored = await getProcess(app, id, { lock: true });
    const names = values.map(({ name }) => name);
    const summary = `Set fields of a process of "${version.definition.workflow_name}": ${names.join(", ")}`;
    await recordAudit(caller, {
      action: "process.set_fields",
      app,
      summary,
      details: { process: id, fields: names },
    });
    return writeProcess(
      stored,
      { ...stored.process, fields: mergeValues(stored.process.fields, values) },
      Date.now(),
    );
  });
}
