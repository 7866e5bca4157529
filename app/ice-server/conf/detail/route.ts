import { iceId, iceRoute, inApp } from "@/lib/compat/ice/ice-route";
import { confDetail } from "@/lib/compat/ice/trees";
import { optional } from "@/lib/compat/ice/inputs";
import { z } from "zod";

const text = optional(z.string());
const query = inApp.extend({ iceId, confId: optional(iceId), lane: text, activeOnly: text });

export const GET = iceRoute(
  { summary: "Show a rule's tree", access: "viewer", query },
  ({ query }) => confDetail(query),
);
export const POST = GET;
