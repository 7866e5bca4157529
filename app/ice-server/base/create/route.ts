import { baseCreate, createBase } from "@/lib/compat/ice/bases";
import { changeRoute, postRequired } from "@/lib/compat/ice/ice-route";

export const GET = postRequired;

export const POST = changeRoute(
  { summary: "Create a rule, and publish it", access: "publisher", body: baseCreate },
  createBase,
);
