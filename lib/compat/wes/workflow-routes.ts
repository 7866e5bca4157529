import { mayCreate, passes, type Actor } from "@/lib/domain/workflows/access";
import type { Definition } from "@/lib/domain/workflows/definition";
import { deployWorkflow } from "@/lib/workflows/definitions/deploy";
import { getVersion, versionsIn } from "@/lib/workflows/definitions/versions";
import { noWorkflow } from "@/lib/workflows/refusals";
import { isObject } from "@engine/json";
import { z } from "zod";
import { appNamedBy, appToDeployIn } from "./chosen-app";
import { optionalNumber, paging, rowsSkipped, WesPage } from "./envelope";
import { deployedRecord, fieldRecords, schemaRecord } from "./records";
import { wesRoute } from "./wes-route";
import { wesRefusal } from "./wording";

const ACCESS = {
  all: () => true,
  "create-access": mayCreate,
  "read-access": (definition: Definition, actor: Actor) =>
    passes(definition.read_access_roles, actor),
};

export const deployedList = wesRoute(
  {
    summary: "List deployed workflows",
    query: z.object({
      access: z.enum(["all", "create-access", "read-access"]).default("all"),
      ...paging,
    }),
  },
  async ({ actor, app, query }) => {
    const versions = (await versionsIn([app])).filter(({ definition }) =>
      ACCESS[query.access](definition, actor),
    );
    const page = versions.slice(rowsSkipped(query)).slice(0, query.page_size);
    return new WesPage(page.map(deployedRecord), versions.length, query);
  },
);

const versionQuery = z.object({
  workflow_name: z.string("give the workflow's name").min(1, "give the workflow's name"),
  workflow_version: optionalNumber,
});

export const workflowFields = wesRoute(
  { summary: "A workflow's fields", query: versionQuery },
  async ({ actor, app, query }) => {
    const version = await getVersion(app, query.workflow_name, query.workflow_version);
    // Whoever may start a process would be its owner.
    const who = { ...actor, owner: mayCreate(version.definition, actor) };
    if (!passes(version.definition.read_access_roles, who))
      throw noWorkflow(query.workflow_name, query.workflow_version);
    return fieldRecords(version);
  },
);

export const workflowSchema = wesRoute(
  { summary: "A deployed workflow, with its secrets hidden", access: "admin", query: versionQuery },
  async ({ app, query }) =>
    schemaRecord(await getVersion(app, query.workflow_name, query.workflow_version)),
);

/** The few faults that WES itself finds, in its order and its words. */
function faultKnownToWes(code: unknown): string | undefined {
  if (!code) return "undefined code";
  const {
    workflow_name: name,
    start_state: start,
    end_state: end,
    states,
  } = isObject(code) ? code : ({} as Record<string, unknown>);
  const ends: unknown[] = Array.isArray(end) ? end : [end];
  const isName = (value: unknown): boolean => typeof value === "string" && value !== "";
  if (!isName(name))
    return `bad workflow name '${typeof name === "object" ? JSON.stringify(name) : String(name)}'`;
  if (!isName(start)) return "bad start state";
  if (ends.length === 0 || !ends.every(isName)) return "bad end state";
  if (!Array.isArray(states) || states.length === 0) return "bad define states";
  const names = new Set(states.map((state: unknown) => isObject(state) && state.name));
  if (!names.has(start)) return "not found start state at states array";
  if (!ends.every((each) => names.has(each))) return "not found end state at states array";
  return ends.includes(start) ? "start state, end state can not be same" : undefined;
}

export const workflowDeploy = wesRoute(
  {
    summary: "Deploy a workflow",
    access: "admin",
    body: z.object({
      code: z.unknown().optional().meta({ type: "object", description: "The definition" }),
    }),
  },
  async ({ caller, request, body }) => {
    const fault = faultKnownToWes(body.code);
    if (fault) throw wesRefusal(400, fault);
    const app = await appToDeployIn(caller, appNamedBy(request));
    const { name, version } = await deployWorkflow(caller, app, body.code);
    return schemaRecord(await getVersion(app, name, version));
  },
);
