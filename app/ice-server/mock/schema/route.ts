import { iceRoute } from "@/lib/compat/ice/ice-route";
import { mockSchema, schemaQuery } from "@/lib/compat/ice/mocks";

export const GET = iceRoute(
  { summary: "List the facts that a published rule reads", access: "viewer", query: schemaQuery },
  ({ query }) => mockSchema(query),
);

export const POST = GET;
