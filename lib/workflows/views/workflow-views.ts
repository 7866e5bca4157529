import { hasRole, type Caller } from "@/lib/access/accounts/caller";
import { peopleOf } from "@/lib/access/accounts/person";
import {
  mayCreate,
  mayTakePart,
  permittedActions,
  type Actor,
} from "@/lib/domain/workflows/access";
import type { Surroundings } from "@/lib/domain/workflows/check-targets";
import {
  getState,
  titleOf,
  workflowTitle,
  type Definition,
  type Layout,
} from "@/lib/domain/workflows/definition";
import { hideSecrets, withoutHooks } from "@/lib/domain/workflows/secrets";

import { database } from "@/lib/platform/db/database";
import { isObject, type JsonObject } from "@engine/json";
import { actorOf } from "../actors";
import { surroundingsOf } from "../definitions/surroundings";
import { highestFirst, retiredIn, versionsIn, type Version } from "../definitions/versions";
import { draftOf, findWorkflowRow, type Draft } from "../definitions/workflow-row";
import { needsApproval } from "../definitions/approval-setting";
import { readReview, type WorkflowReview } from "../definitions/reviews";
import { noWorkflow } from "../refusals";

export interface WorkflowSummary {
  name: string;
  title: string;
  /** The highest version; null while there is only a draft. */
  version: number | null;
  changedAt: number;
  changedBy: string;
  hasDraft: boolean;
  /** A version waits for a second person. */
  isInReview?: boolean;
  canStart: boolean;
  /** The states of all its versions, for filters. */
  states: { name: string; title: string }[];
}

export interface WorkflowList {
  workflows: WorkflowSummary[];
}

export interface WorkflowDetail {
  name: string;
  /** Highest first. */
  versions: { version: number; deployedAt: number; deployedBy: string; isRetired?: boolean }[];
  /** The version asked for, or the highest. Editors get secrets masked; others get no hooks. */
  deployed?: {
    definition: Definition;
    /** For editors: as it was sent, with keys that Floe does not know, and secrets masked. */
    source?: JsonObject;
    layout: Layout;
    canStart: boolean;
    /** The start state's actions that the caller may take on a process of their own. */
    firstActions: string[];
  };
  /** For editors and above. */
  editing?: {
    draft?: Draft & { savedAt: number; savedBy: string };
    /** To send with the next save or deploy. */
    revision: number;
    nextVersion: number;
    /** For `checkDefinition`. */
    surroundings: Surroundings;
    /** The workflow roles that people in the organisation have. */
    roles: string[];
    /** A second person approves each version. */
    needsApproval: boolean;
    review?: WorkflowReview;
  };
}

function visibleTo(caller: Caller, versions: Version[]): Version[] {
  const actor = actorOf(caller);
  return highestFirst(
    versions.filter(
      ({ definition }) => hasRole(caller, "editor") || mayTakePart(definition, actor),
    ),
  );
}

export async function listWorkflows(caller: Caller, app: number): Promise<WorkflowList> {
  const versions = visibleTo(caller, await versionsIn([app]));
  const rows = await database()
    .selectFrom("workflows")
    .selectAll()
    .where("app", "=", app)
    .execute();
  const retired = await retiredIn(app);
  const reviews = await database()
    .selectFrom("workflow_reviews")
    .select("name")
    .where("app", "=", app)
    .where("rejection", "is", null)
    .execute();
  const isInReview = (name: string): true | undefined =>
    (hasRole(caller, "editor") && reviews.some((review) => review.name === name)) || undefined;
  const workflows = rows.flatMap((row): WorkflowSummary[] => {
    const own = versions.filter(({ definition }) => definition.workflow_name === row.name);
    const draft = hasRole(caller, "editor") ? draftOf(row) : undefined;
    const usable = own.find(({ id }) => !retired.has(id));
    if (own[0]) {
      const summary = summaryOf(actorOf(caller), usable ?? own[0], own);
      return [
        {
          ...summary,
          canStart: summary.canStart && usable !== undefined,
          hasDraft: draft !== undefined,
          isInReview: isInReview(row.name),
        },
      ];
    }
    if (!draft) return [];
    const { meta } = draft.definition;
    const title = titleOf({ name: row.name, meta: isObject(meta) ? meta : undefined });
    return [
      {
        name: row.name,
        title,
        version: null,
        changedAt: row.saved_at,
        changedBy: row.saved_by,
        hasDraft: true,
        isInReview: isInReview(row.name),
        canStart: false,
        states: [],
      },
    ];
  });
  return { workflows: workflows.sort((a, b) => a.title.localeCompare(b.title)) };
}

function summaryOf(
  actor: Actor,
  { definition, deployedAt, deployedBy }: Version,
  all: Version[],
): Omit<WorkflowSummary, "hasDraft"> {
  const states = all.flatMap((version) => version.definition.states);
  const titles = new Map<string, string>();
  for (const state of states) if (!titles.has(state.name)) titles.set(state.name, titleOf(state));
  return {
    name: definition.workflow_name,
    title: workflowTitle(definition),
    version: definition.version,
    changedAt: deployedAt,
    changedBy: deployedBy.name,
    canStart: mayCreate(definition, actor),
    states: [...titles].map(([name, title]) => ({ name, title })),
  };
}

export async function readWorkflow(
  caller: Caller,
  app: number,
  name: string,
  number?: number,
  toStart = false,
): Promise<WorkflowDetail> {
  const versions = visibleTo(caller, await versionsIn([app], name));
  const retired = await retiredIn(app);
  const usable = toStart ? versions.find(({ id }) => !retired.has(id)) : undefined;
  const chosen =
    usable ??
    versions.find(({ definition }) => definition.version === (number ?? definition.version));
  const editing = hasRole(caller, "editor")
    ? await editingOf(caller, app, name, versions)
    : undefined;
  if (!chosen && (number !== undefined || !editing?.draft)) throw noWorkflow(name, number);
  return {
    name,
    versions: versions.map(({ id, definition, deployedAt, deployedBy }) => ({
      version: definition.version,
      deployedAt,
      deployedBy: deployedBy.name,
      isRetired: retired.has(id) || undefined,
    })),
    deployed: chosen && deployedOf(caller, chosen),
    editing,
  };
}

function deployedOf(
  caller: Caller,
  { definition, source, layout }: Version,
): WorkflowDetail["deployed"] {
  const actor = actorOf(caller);
  const actions = permittedActions(definition, getState(definition, definition.start_state), {
    ...actor,
    owner: true,
  });
  return {
    definition: hasRole(caller, "editor") ? hideSecrets(definition) : withoutHooks(definition),
    source: hasRole(caller, "editor") ? hideSecrets(source) : undefined,
    layout,
    canStart: mayCreate(definition, actor),
    firstActions: actions.map(({ name }) => name),
  };
}

async function editingOf(
  caller: Caller,
  app: number,
  name: string,
  versions: Version[],
): Promise<WorkflowDetail["editing"]> {
  const row = await findWorkflowRow(app, name);
  const draft = draftOf(row);
  const people = await peopleOf(caller.organisation);
  return {
    draft: row &&
      draft && {
        definition: hideSecrets(draft.definition),
        layout: draft.layout,
        savedAt: row.saved_at,
        savedBy: row.saved_by,
      },
    revision: row?.revision ?? 0,
    nextVersion: (versions[0]?.definition.version ?? 0) + 1,
    surroundings: await surroundingsOf(app),
    roles: [...new Set(people.flatMap((person) => person.workflowRoles))].sort(),
    needsApproval: await needsApproval(app),
    review: await readReview(caller, app, name),
  };
}
