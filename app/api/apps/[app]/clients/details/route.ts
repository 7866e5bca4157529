import { route } from "@/lib/access/route";
import { describeClient } from "@/lib/rules/clients/dashboard";
import { z } from "zod";

export const GET = route(
  { summary: "Describe a client", access: "viewer", query: z.object({ address: z.string() }) },
  ({ app, query }) => describeClient(app, query.address),
);
