import { founderFields } from "@/lib/accounts/fields";
import { signUp } from "@/lib/accounts/founding";
import { route } from "@/lib/http/route";

export const POST = route(
  { summary: "Create an organisation and its admin", access: "public", body: founderFields },
  ({ body, request }) => signUp(body, request.headers),
);
