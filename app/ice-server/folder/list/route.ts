import { folderPage } from "@/lib/compat/ice/folders";
import { iceId, iceRoute, inApp } from "@/lib/compat/ice/ice-route";
import { optional } from "@/lib/compat/ice/inputs";
import { z } from "zod";

const [text, number] = [optional(z.string()), optional(iceId)];
const query = inApp.extend({ path: text, name: text, pageNum: number, pageSize: number });

export const GET = iceRoute(
  { summary: "List what is in a folder", access: "viewer", query },
  ({ app, query }) => folderPage(app, query),
);
export const POST = GET;
