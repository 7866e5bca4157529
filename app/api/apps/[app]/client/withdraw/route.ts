import { route } from "@/lib/access/route";
import { ownFiles, remoteClient } from "@/lib/rules/clients/remote-clients";

export const POST = route(
  { summary: "Unregister a client", access: "runner", body: remoteClient },
  ({ caller, app, body }) => ownFiles(caller, app, body).withdraw(),
);
