import { ID } from "@/lib/workflows/ids";
import { z } from "zod";
import { wesRefusal } from "./wording";

/** Anything else becomes an id that `checkedId` refuses in WES's words. */
export const idParameter = z.string().catch("");

export function checkedId(id: string, complaint = "bad process"): string {
  if (!ID.test(id)) throw wesRefusal(400, complaint);
  return id.toLowerCase();
}
