import { nameField } from "@/lib/access/accounts/fields";
import { changePerson } from "@/lib/access/accounts/people";
import { ownAccount } from "@/lib/access/accounts/person";
import { profileOf } from "@/lib/access/accounts/profile";
import { route } from "@/lib/access/route";
import { z } from "zod";

export const GET = route({ summary: "Say who is signed in", access: "viewer" }, ({ caller }) =>
  profileOf(caller),
);

export const PATCH = route(
  { summary: "Change one's own name", access: "viewer", body: z.object({ name: nameField }) },
  async ({ caller, body }) => changePerson(caller, (await ownAccount(caller)).id, body),
);
