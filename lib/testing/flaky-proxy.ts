import { once } from "node:events";
import { connect, createServer, type AddressInfo, type Socket } from "node:net";

/** Stands between Floe and a test's own database on loopback, and fails as a network does. */
export async function flakyProxy(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const port = Number(url.port);
  const sockets = new Set<Socket>();
  let state: "up" | "down" | "silent" = "up";
  const keep = (socket: Socket) => sockets.add(socket.on("error", () => socket.destroy()));
  const server = createServer({ allowHalfOpen: true }, (near) => {
    keep(near);
    if (state === "down") near.destroy();
    if (state !== "up") return;
    const far = connect(port, "127.0.0.1");
    keep(far);
    near.pipe(far).pipe(near);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  url.port = String((server.address() as AddressInfo).port);
  return {
    url: url.href,
    /** Connections that were open stay lost, whatever follows. */
    become(next: typeof state) {
      state = next;
      if (next === "down") for (const socket of sockets) socket.destroy();
      if (next === "silent") for (const socket of sockets) socket.unpipe().pause();
    },
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
