import { z } from "zod";
import { nameField } from "@/lib/accounts/fields";
import { changePerson } from "@/lib/accounts/people";
import { ownAccount } from "@/lib/accounts/person";
import { profileOf } from "@/lib/accounts/profile";
import { route } from "@/lib/http/route";

export const GET = route({ summary: "Say who is signed in", access: "viewer" }, ({ caller }) =>
  profileOf(caller),
);

export const PATCH = route(
  { summary: "Change one's own name", access: "viewer", body: z.object({ name: nameField }) },
  async ({ caller, body }) => changePerson(caller, (await ownAccount(caller)).id, body),
);
