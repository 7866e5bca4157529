import { iceRoute, inApp } from "@/lib/compat/ice/ice-route";
import { z } from "zod";

const query = inApp.extend({ clazz: z.string().min(1), type: z.enum(["5", "6", "7"]) });

export const GET = iceRoute(
  { summary: "Check a class's name", access: "viewer", query },
  // As in Ice, any name passes. A release is checked against the clients.
  () => undefined,
);
export const POST = GET;
