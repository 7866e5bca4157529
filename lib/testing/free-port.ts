import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";

/** Starts a server that cannot choose its own port, again if another took the port first. */
export async function onFreePort<T>(start: (port: number) => Promise<T>, tries = 3): Promise<T> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return start(port).catch((error: unknown) => {
    if (tries <= 1) throw error;
    return onFreePort(start, tries - 1);
  });
}
