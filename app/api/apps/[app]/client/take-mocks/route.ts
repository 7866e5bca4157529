import { route } from "@/lib/access/route";
import { ownFiles, remoteClient } from "@/lib/rules/clients/remote-clients";

export const POST = route(
  { summary: "Hand a client its waiting mock runs", access: "runner", body: remoteClient },
  async ({ caller, app, body }) => ({ mocks: await ownFiles(caller, app, body).takeMocks() }),
);
