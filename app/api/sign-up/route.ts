import { founderFields } from "@/lib/access/accounts/fields";
import { signUp } from "@/lib/access/accounts/founding";
import { route } from "@/lib/access/route";

export const POST = route(
  { summary: "Create an organisation and its admin", access: "public", body: founderFields },
  ({ body, request }) => signUp(body, request.headers),
);
