import { prepareDatabase } from "../db/prepare";
import { recoverApps } from "../store/open-app";

/** What must be ready before the first request. Each service stops with the process's state. */
export async function startServices(): Promise<void> {
  await prepareDatabase();
  await recoverApps();
}

/** What the terminal says once the server answers. */
export async function announce(address: string): Promise<void> {
  console.log(`Floe is ready at ${address}`);
}
