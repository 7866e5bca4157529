import { route } from "@/lib/access/route";
import { listValues } from "@/lib/domain/workflows/field-values";
import { jsonObject } from "@/lib/rules/core/schemas";
import { processParams } from "@/lib/workflows/ids";
import { reason } from "@/lib/workflows/processes/manage-process";
import { setFields } from "@/lib/workflows/processes/set-fields";
import { z } from "zod";

export const PATCH = route(
  {
    summary: "Correct a process's fields",
    access: "admin",
    params: processParams,
    body: z.object({ fields: jsonObject, reason }),
  },
  async ({ caller, app, params, body }) => {
    await setFields(caller, app, params.process, listValues(body.fields), body.reason);
  },
);
