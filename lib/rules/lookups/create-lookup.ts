import type { Caller } from "@/lib/access/accounts/caller";
import { keyFor, nameFault } from "@/lib/domain/rules/lookups/keys";
import { Refusal } from "@/lib/platform/refusal";
import { writeApp } from "@/lib/platform/store/open-app";
import { LEAF } from "@engine/leaves/names";
import { lookupSchema } from "@engine/lookups/lookup";
import { lookupPath } from "@engine/lookups/names";
import { z } from "zod";
import { addRule } from "../core/create-rule";
import { readFactList } from "../core/fact-list";
import { refuseIfControlled } from "../core/mode";
import { summariesOf } from "./list-lookups";

export const newLookup = z.object({
  name: z.string().trim().min(1, "give it a name").max(200),
  holds: lookupSchema,
});

/** Makes a constant or a list as a draft. `path` is how a stored formula reads it. */
export function createLookup(
  caller: Caller,
  appId: number,
  { name, holds }: z.infer<typeof newLookup>,
): Promise<{ id: number; path: string }> {
  refuseIfControlled("rules");
  return writeApp(appId, async (app) => {
    const [others, { facts }] = [summariesOf(app), await readFactList(appId)];
    const fault = nameFault(name, others, facts);
    if (fault) throw new Refusal(409, "name_taken", fault);
    const path = lookupPath(
      keyFor(
        name,
        others.map(({ key }) => key),
        "lookup",
      ),
    );
    const { id } = await addRule(caller, app, {
      name,
      type: path,
      nodes: [{ id: 1, type: "leaf", kind: "none", leaf: LEAF.lookup, fields: holds }],
    });
    return { id, path };
  });
}
