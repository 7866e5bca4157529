import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { fieldNamed } from "@/lib/domain/workflows/definition";
import { namesStrangeFile } from "@/lib/domain/workflows/field-types";
import { changesBetween, mergeValues, type FieldValues } from "@/lib/domain/workflows/field-values";
import { withComputed } from "@/lib/domain/workflows/form";
import { factsOf } from "@/lib/domain/workflows/formulas";
import { faultOfValue, type InputFault } from "@/lib/domain/workflows/validate-input";
import { userOf } from "@/lib/domain/workflows/world";
import { inTransaction } from "@/lib/platform/db/database";
import { Refusal } from "@/lib/platform/refusal";
import { actorOf } from "../actors";
import { worldOf } from "../world";
import { applyMove } from "./apply-move";
import { checkRemotely, refuseFaults } from "./check-input";
import { getProcess, type StoredProcess } from "./process-rows";

async function faultsOf(
  { version, process }: StoredProcess,
  values: FieldValues,
  mayEmpty: boolean,
): Promise<InputFault[]> {
  const { definition } = version;
  const world = await worldOf(version);
  const facts = factsOf(
    definition,
    withComputed(definition, mergeValues(process.fields, values), world),
  );
  return values.flatMap(({ name, value }): InputFault[] => {
    const field = fieldNamed(definition, name);
    if (!field)
      throw new Refusal(400, "no_field", `There is no field "${name}". Correct the name.`, {
        name,
      });
    const invalid = (message: string): InputFault[] => [{ code: "invalid", field: name, message }];
    if (field.formula) return invalid("This is worked out from other fields. Set those.");
    const fault =
      value === null && mayEmpty ? undefined : faultOfValue(field, value, { facts, world });
    if (fault) return [{ ...fault, field: name }];
    return namesStrangeFile(field, value, process.fields)
      ? invalid("It must be a file that the process has.")
      : [];
  });
}

/** An admin's correction. As in WES it sends no event; the timeline and the audit have it. */
export async function setFields(
  caller: Caller,
  app: number,
  id: string,
  values: FieldValues,
  reason?: string,
): Promise<StoredProcess> {
  const seen = await getProcess(app, id);
  const user = userOf(actorOf(caller));
  refuseFaults(seen.version, values, await faultsOf(seen, values, reason !== undefined));
  await checkRemotely(seen.version, values, { user_id: user.id, process_id: id });
  return inTransaction(async () => {
    const stored = await getProcess(app, id, { lock: true });
    const after = await applyMove(
      stored,
      { kind: "correction", fields: values },
      { kind: "correction", user, message: reason },
    );
    const names = values.map(({ name }) => name);
    await recordAudit(caller, {
      action: "process.set_fields",
      app,
      summary: `Set fields of a process of "${stored.version.definition.workflow_name}": ${names.join(", ")}`,
      details: {
        process: id,
        fields: names,
        changes: changesBetween(stored.process.fields, after.process.fields),
        reason,
      },
    });
    return after;
  });
}
