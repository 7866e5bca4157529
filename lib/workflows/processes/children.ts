import {
  CANCELLED,
  getState,
  isEndState,
  titleOf,
  workflowTitle,
  type Action,
} from "@/lib/domain/workflows/definition";
import { faultOfAnswer } from "@/lib/domain/workflows/field-types";
import type { FieldValues } from "@/lib/domain/workflows/field-values";
import { glimpseInWords, previewOf } from "@/lib/domain/workflows/field-words";
import { planChildren, type PlannedChild } from "@/lib/domain/workflows/mapping";
import type { Child } from "@/lib/domain/workflows/process";
import { processFacts } from "@/lib/domain/workflows/routing";
import { acceptedValues, validateInput } from "@/lib/domain/workflows/validate-input";
import { userOf, type User, type World } from "@/lib/domain/workflows/world";
import { inTransaction } from "@/lib/platform/db/database";
import type { Later } from "@/lib/platform/jobs/handler";
import { badInput } from "@/lib/platform/refusal";
import { FLOE_ITSELF } from "../actors";
import { versionToStart, type Version } from "../definitions/versions";
import { newId } from "../ids";
import { applyMove } from "./apply-move";
import { interrupt } from "./manage-process";
import { findProcess, type StoredProcess } from "./process-rows";
import { queueAction } from "./queue-action";
import { askInitCheck, insertProcess } from "./start-process";
import { addTask } from "./tasks";

const DEEPEST = 5;
const BUSY_WAIT_MS = 500;

interface CheckedChild {
  version: Version;
  fields: FieldValues;
  first?: { action: Action; fields: FieldValues };
}

const ownerOf = ({ row }: StoredProcess): User => ({ id: row.owner, name: row.owner_name });

async function checkChild(
  parent: StoredProcess,
  { workflow, action: name, fields }: PlannedChild,
  world: World,
): Promise<CheckedChild> {
  const version = await versionToStart(parent.row.app, workflow);
  const { definition } = version;
  const refuse = (fault: string): Error =>
    badInput(`"${workflowTitle(definition)}" cannot be started. ${fault}`);
  const misfit = faultOfAnswer(definition, fields, []);
  if (misfit) throw refuse(misfit);
  await askInitCheck(version, FLOE_ITSELF, ownerOf(parent));
  if (name === undefined) return { version, fields };
  const action = getState(definition, definition.start_state).actions.find(
    (each) => each.name === name && !each.vote && !each.automatic,
  );
  if (!action) throw refuse(`It no longer begins with the action "${name}".`);
  const [fault] = validateInput(definition, action, { fields }, world);
  if (fault) throw refuse(`${fault.field ?? "The message"}: ${fault.message}`);
  return {
    version,
    fields,
    first: { action, fields: acceptedValues(definition, action, fields, fields, world) },
  };
}

/** What the process's state would start, if it starts any. It refuses with the first fault. */
export async function checkChildren(
  parent: StoredProcess,
  world: World,
): Promise<CheckedChild[] | undefined> {
  const { version, state, process } = parent;
  if (!state.children) return undefined;
  if ((process.parent?.depth ?? 0) >= DEEPEST)
    throw badInput(`Workflows start each other more than ${DEEPEST} deep. Check them for a loop.`);
  const planned = planChildren(
    state.children,
    processFacts(version.definition, process, [], world),
    world,
  );
  if ("error" in planned) throw badInput(planned.error);
  const checked: CheckedChild[] = [];
  for (const child of planned) checked.push(await checkChild(parent, child, world));
  return checked;
}

/** They belong to the parent's requester. */
export async function startChildren(
  stored: StoredProcess,
  checked: CheckedChild[],
): Promise<Child[]> {
  const parent = { id: stored.process.id, depth: (stored.process.parent?.depth ?? 0) + 1 };
  const children: Child[] = [];
  for (const { version, fields, first } of checked) {
    const child = await insertProcess(version, newId(), FLOE_ITSELF, ownerOf(stored), {
      fields,
      parent,
    });
    if (first && child.row.running === null) {
      const input = { fields: first.fields, roles: [] };
      await queueAction(
        child,
        await addTask(child, {
          kind: "action",
          name: first.action.name,
          user: ownerOf(stored),
          input,
        }),
      );
    }
    const about = previewOf(version.definition, fields).slice(0, 1).map(glimpseInWords);
    children.push({
      id: child.process.id,
      title: [workflowTitle(version.definition), ...about].join(": "),
    });
  }
  return children;
}

export function noteChildEnded({
  app,
  parent,
  child,
  end,
}: {
  app: number;
  parent: string;
  child: string;
  end: string;
}): Promise<Later | void> {
  return inTransaction(async () => {
    const stored = await findProcess(app, parent, { lock: true });
    const awaited = stored?.process.children?.find((each) => each.id === child && !each.end);
    if (!stored || !awaited) return;
    if (stored.row.running !== null) return { laterMs: BUSY_WAIT_MS };
    const note = `${awaited.title} ended: ${titleOf(end === CANCELLED.name ? CANCELLED : { name: end })}.`;
    await applyMove(
      stored,
      { kind: "child", id: child, end },
      { kind: "child", user: userOf(FLOE_ITSELF), note },
    );
  });
}

export function cancelChild({ app, child }: { app: number; child: string }): Promise<void> {
  return inTransaction(async () => {
    const stored = await findProcess(app, child, { lock: true });
    if (!stored || isEndState(stored.version.definition, stored.state.name)) return;
    await interrupt(
      stored,
      CANCELLED.name,
      FLOE_ITSELF,
      "The process that started it no longer waits for it.",
    );
  });
}
