import { settings } from "@/lib/platform/settings";
import { makeFolder } from "@/lib/platform/store/files";
import { once } from "node:events";
import { chmod, mkdir, mkdtemp, rmdir } from "node:fs/promises";
import type { Server } from "node:http";
import { join } from "node:path";

/** Finds out at the start, not at the first publish, that a folder cannot be used. */
export async function checkFolders(): Promise<void> {
  const { data, store } = settings();
  for (const [folder, name, flag] of [
    [data, "data", "--data"],
    [store, "store", "--store"],
  ] as const) {
    try {
      await makeFolder(folder);
      await rmdir(await mkdtemp(join(folder, ".write-test-")));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      const remedy = `Give this user the right to write there, or choose another folder with ${flag}.`;
      throw new Error(`The ${name} folder ${folder} cannot be written (${code}). ${remedy}`);
    }
  }
  for (const name of ["uploads", "backtests"]) await keepPrivate(join(data, name));
}

/** They hold people's files and facts. The data folder itself stays open for the store's clients. */
async function keepPrivate(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  // Only its owner can change it, and another owner means that someone chose its rights.
  await chmod(folder, 0o700).catch(() => undefined);
}

export async function listen(server: Server): Promise<void> {
  const { host, port } = settings();
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE") {
      throw new Error(
        `Port ${port} is already in use on ${host}. Stop what uses it, or choose another with --port.`,
      );
    }
    const remedy =
      code === "EACCES"
        ? "Choose a port above 1023 with --port."
        : "Give --host an address of this machine.";
    throw new Error(`Floe cannot listen on ${host}:${port} (${code}). ${remedy}`);
  }
}
