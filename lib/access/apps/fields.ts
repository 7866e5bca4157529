import { z } from "zod";
import { nameField } from "../accounts/fields";

export const appDetails = z.object({
  name: nameField,
  description: z.string().trim().max(1000, "use at most 1,000 characters").optional(),
});

export const appAnswer = z.object({ id: z.int(), name: z.string(), description: z.string() });
