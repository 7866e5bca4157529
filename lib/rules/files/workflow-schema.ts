import { top } from "@/lib/domain/workflows/schema";
import { z } from "zod";

/** A workflow file in the manual's spelling. A push also takes WES's others. */
export function workflowSchema(): Record<string, unknown> {
  return z.toJSONSchema(top.extend({ $schema: z.string().optional() }), {
    target: "draft-7",
    io: "input",
    unrepresentable: "any",
    override({ zodSchema, jsonSchema }) {
      const { def } = zodSchema._zod;
      // A deploy only warns of a misspelt `access_role`, so the editor should mark it first.
      if (def.type === "object") jsonSchema.additionalProperties = false;
      // One name may stand for a list of them.
      if (
        def.type === "pipe" &&
        z.safeParse(def.out, ["a"]).success &&
        z.safeParse(zodSchema, "a").success
      )
        jsonSchema.type = ["array", "string"] as never;
      // Editors read patterns without Unicode's classes, and would refuse good names.
      delete jsonSchema.pattern;
      if (def.type === "string") delete jsonSchema.allOf;
    },
  });
}
