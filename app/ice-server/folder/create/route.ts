import { addFolder } from "@/lib/compat/ice/folders";
import { changeRoute, postRequired } from "@/lib/compat/ice/ice-route";
import { inBody, optional } from "@/lib/compat/ice/inputs";
import { z } from "zod";

const body = inBody.extend({ path: optional(z.string()), name: z.string().trim().min(1) });

export const GET = postRequired;

export const POST = changeRoute({ summary: "Create a folder", access: "editor", body }, addFolder);
