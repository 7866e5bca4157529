import { nodeMeta } from "@/lib/compat/ice/classes";
import { iceRoute, inApp } from "@/lib/compat/ice/ice-route";
import { optional } from "@/lib/compat/ice/inputs";
import { z } from "zod";

const query = inApp.extend({ lane: optional(z.string()), address: optional(z.string()) });

export const GET = iceRoute(
  { summary: "List the clients and their leaf classes", access: "viewer", query },
  ({ app, query }) => nodeMeta(app, query),
);
export const POST = GET;
