import { founderFields, keyField } from "@/lib/access/accounts/fields";
import { setUp } from "@/lib/access/accounts/founding";
import { route } from "@/lib/access/route";

export const POST = route(
  {
    summary: "Create the first admin",
    access: "public",
    body: founderFields.extend({ key: keyField.optional() }),
  },
  ({ body, request }) => setUp(body, request.headers),
);
