import { idText } from "@/lib/platform/http/input";
import { z } from "zod";
import { releaseOptions } from "../core/schemas";

export const reviewParams = z.object({ review: idText });

export const withComment = z.object({ comment: z.string().trim().max(5000).optional() });

export const scheduling = releaseOptions.extend({
  at: z.number().int().max(Date.UTC(9000, 0), "choose an earlier time"),
});
