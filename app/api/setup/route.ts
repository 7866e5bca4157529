import { founderFields, keyField } from "@/lib/accounts/fields";
import { setUp } from "@/lib/accounts/founding";
import { route } from "@/lib/http/route";

export const POST = route(
  {
    summary: "Create the first admin",
    access: "public",
    body: founderFields.extend({ key: keyField.optional() }),
  },
  ({ body, request }) => setUp(body, request.headers),
);
