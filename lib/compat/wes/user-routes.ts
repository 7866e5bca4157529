import { accountSettings } from "@/lib/access/accounts/settings";
import { route } from "@/lib/access/route";
import { MAX_TEXT_BYTES } from "@/lib/workflows/processes/submission";
import { workflowSettings } from "@/lib/workflows/settings";
import { z } from "zod";
import { addUser, deleteUser, editUser, userShape } from "./change-users";
import { optionalNumber, paging, wesEnvelope } from "./envelope";
import { issueToken } from "./tokens";
import { listUsers, userOfCaller } from "./users";
import { wesRoute } from "./wes-route";

export const urls = route(
  { summary: "Addresses of the documents and pages", access: "public", envelope: wesEnvelope },
  ({ request }) => {
    const origin =
      accountSettings().url ?? `http://${request.headers.get("host") ?? new URL(request.url).host}`;
    return {
      swagger: workflowSettings().swagger ? `${origin}/api-docs` : undefined,
      frontend: `${origin}/`,
    };
  },
);

const credential = z.string().max(1000).catch("");

export const token = route(
  {
    summary: "Exchange a user name and a secret key for a token",
    access: "public",
    envelope: wesEnvelope,
    maxBytes: MAX_TEXT_BYTES,
    body: z.object({ username: credential, secret_key: credential }),
  },
  ({ body, request }) => issueToken(body.username, body.secret_key, request.headers),
);

export const userInfo = wesRoute({ summary: "The caller's user" }, ({ caller }) =>
  userOfCaller(caller),
);

const userBody = z.object({
  user: z
    .unknown()
    .optional()
    .meta(z.toJSONSchema(userShape, { io: "input", target: "openapi-3.0" })),
});

export const userAdd = wesRoute(
  { summary: "Add a user", access: "admin", body: userBody },
  ({ caller, body }) => addUser(caller, body.user),
);

export const userEdit = wesRoute(
  { summary: "Change a user", access: "admin", body: userBody },
  ({ caller, body }) => editUser(caller, body.user),
);

export const userList = wesRoute(
  { summary: "List users", access: "admin", query: z.object(paging) },
  ({ caller, query }) => listUsers(caller, query),
);

export const userDelete = wesRoute(
  { summary: "Delete a user", access: "admin", query: z.object({ id: optionalNumber }) },
  ({ caller, query }) => deleteUser(caller, query.id),
);
