import { absenceSchema, setAbsence } from "@/lib/access/people/absences";
import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { z } from "zod";

const params = z.object({ person: idText });

export const PUT = route(
  { summary: "Name a deputy for an absence", access: "viewer", params, body: absenceSchema },
  ({ caller, params, body }) => setAbsence(caller, params.person, body),
);

export const DELETE = route(
  { summary: "End an absence", access: "viewer", params },
  ({ caller, params }) => setAbsence(caller, params.person, undefined),
);
