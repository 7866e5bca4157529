import { mayCreate, type Actor } from "@/lib/domain/workflows/access";
import { isEndState, workflowTitle } from "@/lib/domain/workflows/definition";
import { database, inTransaction } from "@/lib/platform/db/database";
import { Refusal } from "@/lib/platform/refusal";
import type { FieldValues } from "@/lib/domain/workflows/field-values";
import type { Work } from "@/lib/domain/workflows/process";
import type { User } from "@/lib/domain/workflows/world";
import { worldOf } from "../world";
import type { Keep } from "./receipts";
import { isInStages, stageNamed, stagesIn } from "../definitions/stages";
import type { Version } from "../definitions/versions";
import { lockWorkflow } from "../definitions/workflow-row";
import { newId } from "../ids";
import { askCheck } from "../outside/ask-check";
import { notAllowed } from "../refusals";
import { applyMove } from "./apply-move";
import { checkInput } from "./check-input";
import { storedProcess, type StoredProcess } from "./process-rows";
import type { Submission } from "./submission";
import { acceptAction, permittedAction, runIfQuick } from "./take-action";
import { addTask, causeOf, type Task } from "./tasks";
import { storeWithUploads } from "./uploads";

export async function startProcess(
  actor: Actor,
  version: Version,
  owner: User = actor,
  keep?: Keep<StoredProcess>,
): Promise<StoredProcess> {
  if (!mayCreate(version.definition, actor)) throw notAllowed("start");
  await askInitCheck(version, actor, owner);
  return inTransaction(async () => {
    const stored = await insertProcess(version, newId(), actor, owner);
    await keep?.(stored);
    return stored;
  });
}

/** Starts a process and takes its first action in one go, so a refused form leaves nothing behind. */
export async function startWithAction(
  actor: Actor,
  version: Version,
  submission: Submission,
  keep?: Keep<Task>,
): Promise<Task> {
  if (!mayCreate(version.definition, actor)) throw notAllowed("start");
  const id = newId();
  const action = permittedAction(
    stageNamed(version, version.definition.start_state),
    { ...actor, owner: true },
    submission.action,
  );
  const { input, uploads } = await checkInput(version, action, submission, {
    sender: { user_id: actor.id, process_id: id },
    world: await worldOf(version),
  });
  await askInitCheck(version, actor, actor);
  const accepted = await storeWithUploads(uploads, async () => {
    const taken = await acceptAction(
      await insertProcess(version, id, actor, actor),
      action,
      actor,
      input,
    );
    await keep?.(taken.task);
    return taken;
  });
  return runIfQuick(accepted);
}

export async function askInitCheck(version: Version, actor: User, owner: User): Promise<void> {
  const check = version.definition.process_init_check;
  if (check?.type !== "api") return;
  const verdict = await askCheck(
    version,
    { url: check.api_url },
    { user_id: actor.id, owner_id: owner.id },
  );
  if (verdict !== true)
    throw new Refusal(
      400,
      "start_refused",
      verdict || "The workflow's check does not let this process start.",
    );
}

async function refuseSecondProcess({ app, definition }: Version, owner: User): Promise<void> {
  await lockWorkflow(app, definition.workflow_name);
  const stages = await stagesIn([app], definition.workflow_name);
  const open = stages.filter(({ version, state }) => !isEndState(version.definition, state.name));
  const other = await database()
    .selectFrom("processes")
    .select("ref")
    .where("owner", "=", owner.id)
    .where(isInStages(open))
    .limit(1)
    .executeTakeFirst();
  if (!other) return;
  const message = `${owner.name} already has a running process of "${workflowTitle(definition)}". Finish or delete that one first.`;
  throw new Refusal(400, "start_refused", message, { process: other.ref });
}

export async function insertProcess(
  version: Version,
  id: string,
  actor: User,
  owner: User,
  { fields, parent }: { fields?: FieldValues } & Pick<Work, "parent"> = {},
): Promise<StoredProcess> {
  const { workflow_name: name, start_state: start, process_init_check: check } = version.definition;
  if (check?.type === "local") await refuseSecondProcess(version, owner);
  const now = Date.now();
  const row = await database()
    .insertInto("processes")
    .values({
      ref: id,
      app: version.app,
      stage: stageNamed(version, start).id,
      owner: owner.id,
      owner_name: owner.name,
      running: null,
      revision: 0,
      visit: 0,
      fields: "[]",
      timers: "[]",
      search: "",
      work: JSON.stringify({ parent }),
      created_at: now,
      updated_at: now,
    })
    .returningAll()
    .executeTakeFirstOrThrow();
  const stored = await storedProcess(row);
  const task = await addTask(stored, {
    kind: "start",
    name,
    user: actor,
    result: { process_id: id, state_name: start },
  });
  return applyMove(stored, { kind: "start", fields }, causeOf(task));
}
