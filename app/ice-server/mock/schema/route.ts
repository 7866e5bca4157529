import { mockSchema, schemaQuery } from "@/lib/clients/ice-mocks";
import { iceRoute } from "@/lib/ice-api/ice-route";

export const GET = iceRoute(
  { summary: "List the facts that a published rule reads", access: "viewer", query: schemaQuery },
  ({ query }) => mockSchema(query),
);

export const POST = GET;
