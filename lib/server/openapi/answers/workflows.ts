import { jsonObject } from "@/lib/rules/core/schemas";
import { z } from "zod";
import { moment } from "./rules";

const revision = z.int().describe("Send it with the next draft, review or deploy");
const user = z.object({ id: z.number(), name: z.string() });

const problem = z
  .object({
    code: z.string(),
    severity: z.enum(["error", "warning"]).describe("An error blocks deploying"),
    message: z.string(),
    path: z.array(z.union([z.string(), z.number()])).describe("Its place in the definition"),
  })
  .meta({ title: "WorkflowProblem" });

export const workflowList = z.object({
  workflows: z.array(
    z.object({
      name: z.string(),
      title: z.string(),
      version: z.number().nullable().describe("Null while there is only a draft"),
      hasDraft: z.boolean(),
      canStart: z.boolean(),
    }),
  ),
});

export const workflowDetail = z.object({
  name: z.string(),
  versions: z.array(z.object({ version: z.number(), deployedAt: moment, deployedBy: z.string() })),
  deployed: z
    .object({ definition: jsonObject.describe("Without its secrets"), canStart: z.boolean() })
    .optional()
    .describe("The version asked for, or the highest"),
  editing: z
    .object({
      draft: z.object({ definition: jsonObject }).optional(),
      revision,
      nextVersion: z.number(),
      review: z.object({ id: z.string(), note: z.string() }).optional(),
    })
    .optional()
    .describe("For editors and above"),
});

export const deployed = z.object({
  name: z.string(),
  version: z.number(),
  revision,
  warnings: z.array(problem),
});

export const draftDiscarded = z.object({ revision });

export const draftSaved = z.object({ revision, problems: z.array(problem) });

const process = z.object({
  id: z.string(),
  app: z.number(),
  workflow: z.string(),
  version: z.number(),
  state: z.string(),
  finished: z.boolean(),
  running: z.string().nullable().describe("The action that is under way"),
  owner: user,
  createdAt: moment,
  updatedAt: moment,
});

export const processPage = z.object({ processes: z.array(process), total: z.int() });

export const processDetail = process.extend({
  revision: z.int().describe("Send it with an action, to have that refused if anything changed"),
  fields: z.array(z.object({ name: z.string(), value: z.unknown() })),
  actions: z.array(z.string()).describe("Those that the caller may take once none is running"),
});

export const acted = z.object({
  process: z.string(),
  task: z
    .object({
      id: z.string(),
      name: z.string(),
      status: z.enum(["running", "done", "failed"]).describe("A call to the outside runs on"),
      error: z.string().nullable(),
    })
    .optional()
    .describe("The action; absent for a start without one"),
});
