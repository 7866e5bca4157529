import { systemCaller } from "@/lib/access/accounts/caller";
import { appToDeployIn, chosenApp } from "@/lib/compat/wes/chosen-app";
import type { Definition } from "@/lib/domain/workflows/definition";
import { prepareDatabase } from "@/lib/platform/db/prepare";
import { deployWorkflow, type Deployed } from "@/lib/workflows/definitions/deploy";
import { getVersion } from "@/lib/workflows/definitions/versions";
import { noWorkflow } from "@/lib/workflows/refusals";
import type { WorkflowDetail } from "@/lib/workflows/views/workflow-views";
import { serverAt } from "./call-server";

export interface HostOptions {
  url?: string;
  token?: string;
  app?: number;
}

/** Where `floe workflow` does its work: in the data folder, or on a running server. */
export interface WorkflowHost {
  deploy(definition: unknown): Promise<Deployed & { app: number }>;
  read(name: string, version?: number): Promise<{ definition: Definition; app: number }>;
}

export async function workflowHost(options: HostOptions): Promise<WorkflowHost> {
  if (options.url) return serverHost(options.url, options);
  await prepareDatabase();
  const caller = systemCaller();
  return {
    async deploy(definition) {
      const app = await appToDeployIn(caller, options.app);
      return { ...(await deployWorkflow(caller, app, definition)), app };
    },
    read: async (name, version) => getVersion(await chosenApp(caller, options.app), name, version),
  };
}

function serverHost(url: string, { token, app: named }: HostOptions): WorkflowHost {
  const call = serverAt(url, token);
  const findApp = async (): Promise<number | undefined> =>
    named ?? (await call<{ apps: { id: number }[] }>("apps")).apps[0]?.id;

  return {
    async deploy(definition) {
      const app =
        (await findApp()) ?? (await call<{ id: number }>("apps", { name: "Workflows" })).id;
      return { ...(await call<Deployed>(`apps/${app}/workflows`, { definition })), app };
    },
    async read(name, version) {
      const app = await findApp();
      const path = `apps/${app}/workflows/${encodeURIComponent(name)}${version ? `?version=${version}` : ""}`;
      const definition = app && (await call<WorkflowDetail>(path)).deployed?.definition;
      if (!app || !definition) throw noWorkflow(name, version);
      return { definition, app };
    },
  };
}
