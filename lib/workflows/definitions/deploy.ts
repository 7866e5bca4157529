import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { checkDefinition } from "@/lib/domain/workflows/check-definition";
import type { Surroundings } from "@/lib/domain/workflows/check-targets";
import type { Definition, Layout } from "@/lib/domain/workflows/definition";
import { errorsOf, type WorkflowProblem } from "@/lib/domain/workflows/problem";
import type { Reading } from "@/lib/domain/workflows/read-definition";
import { workflowName } from "@/lib/domain/workflows/schema";
import { checkSecrets, restoreSecrets } from "@/lib/domain/workflows/secrets";
import { database, inTransaction } from "@/lib/platform/db/database";
import { isObject } from "@engine/json";
import { actorOf } from "../actors";
import { newId } from "../ids";
import { approvalRequired, badDefinition, draftChanged, versionTaken } from "../refusals";
import { needsApproval } from "./approval-setting";
import { setRetired } from "./retire";
import { surroundingsOf } from "./surroundings";
import { highestFirst, versionsIn, type Version } from "./versions";
import { draftOf, findWorkflowRow, lockWorkflow, writeDraft } from "./workflow-row";

/** See first-format.ts. */
const FORMAT = 2;

export interface Deployed {
  name: string;
  version: number;
  /** The workflow's revision, to send with the next draft. */
  revision: number;
  warnings: WorkflowProblem[];
}

export interface DeployOptions {
  /** No earlier version can be started after it. */
  retiresEarlier?: boolean;
  /** That of the highest version, by default. */
  layout?: Layout;
  /** The revision that the designer holds. With it, the deploy closes the draft. */
  revision?: number;
}

/**
 * Checks a definition as it was sent, after putting back the secrets that its sender never saw.
 * `coming` is what will be different around it by the time it is deployed.
 */
export async function examine<T>(
  app: number,
  sent: T,
  coming: Partial<Surroundings> = {},
): Promise<Reading & { source: T }> {
  const name = workflowName.safeParse(isObject(sent) && sent.workflow_name).data ?? "";
  const draft = draftOf(await findWorkflowRow(app, name));
  const versions = highestFirst(await versionsIn([app], name));
  const source = restoreSecrets(sent, [
    draft?.definition,
    ...versions.map((version) => version.source),
  ]);
  const around = { ...(await surroundingsOf(app)), ...coming };
  const { definition, problems } = checkDefinition(source, around);
  return { source, definition, problems: [...problems, ...checkSecrets(source)] };
}

export interface Deployable {
  source: unknown;
  definition: Definition;
  problems: WorkflowProblem[];
}

export async function deployable(app: number, sent: unknown): Promise<Deployable> {
  const { source, definition, problems } = await examine(app, sent);
  const errors = errorsOf(problems);
  if (!definition || errors.length > 0) throw badDefinition(errors, problems);
  return { source, definition, problems };
}

/** The workflow's versions, highest first, unless this one's number is among them. */
export async function versionsBefore(
  app: number,
  { workflow_name: name, version }: Definition,
): Promise<Version[]> {
  const earlier = highestFirst(await versionsIn([app], name));
  const numbers = earlier.map((each) => each.definition.version);
  if (numbers.includes(version)) throw versionTaken(name, version, (numbers[0] ?? 0) + 1);
  return earlier;
}

export async function deployWorkflow(
  caller: Caller,
  app: number,
  sent: unknown,
  options: DeployOptions = {},
): Promise<Deployed> {
  const checked = await deployable(app, sent);
  if (await needsApproval(app)) throw approvalRequired();
  return storeVersion(caller, app, checked, options);
}

export function storeVersion(
  caller: Caller,
  app: number,
  { source, definition, problems }: Deployable,
  options: DeployOptions,
): Promise<Deployed> {
  const { workflow_name: name, version } = definition;
  const actor = actorOf(caller);
  return inTransaction(async () => {
    const row = await lockWorkflow(app, name);
    const closesDraft = options.revision !== undefined;
    if (closesDraft && options.revision !== row.revision) throw draftChanged(row.saved_by);
    const earlier = await versionsBefore(app, definition);
    for (const { definition: other } of options.retiresEarlier ? earlier : [])
      if (other.version < version) await setRetired(caller, app, name, other.version, true);
    await database()
      .insertInto("workflow_versions")
      .values({
        ref: newId(),
        app,
        name,
        version,
        source: JSON.stringify(source),
        format: FORMAT,
        layout: JSON.stringify(options.layout ?? earlier[0]?.layout ?? {}),
        deployed_at: Date.now(),
        deployed_by: actor.id,
        deployed_by_name: actor.name,
      })
      .execute();
    await recordAudit(caller, {
      action: "workflow.deploy",
      app,
      summary: `Deployed version ${version} of the workflow "${name}"`,
      details: { workflow: name, version },
    });
    const revision = closesDraft ? await writeDraft(row, undefined, caller) : row.revision;
    return { name, version, revision, warnings: problems };
  });
}
