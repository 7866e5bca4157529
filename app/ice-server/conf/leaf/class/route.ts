import { classesOf } from "@/lib/compat/ice/classes";
import { iceId, iceRoute, inApp } from "@/lib/compat/ice/ice-route";
import { optional } from "@/lib/compat/ice/inputs";
import { z } from "zod";

const query = inApp.extend({ type: iceId, lane: optional(z.string()) });

export const GET = iceRoute(
  { summary: "List the leaf classes of one type", access: "viewer", query },
  async ({ app, query }) =>
    (await classesOf(app, query.lane))
      .filter(({ type }) => type === query.type)
      .map(({ clazz, name = "", order }) => ({ fullName: clazz, name, order })),
);
export const POST = GET;
