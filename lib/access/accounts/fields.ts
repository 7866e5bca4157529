import { z } from "zod";
import { PERSON_ROLES, ROLES } from "./caller";

export const nameField = z
  .string()
  .trim()
  .min(1, "must not be empty")
  .max(100, "use at most 100 characters")
  .regex(/^\P{Cc}*$/u, "must be one line of text");

export const emailField = z
  .string()
  .trim()
  .max(254, "use at most 254 characters")
  .regex(/^[^\s@\p{Cc}]+@[^\s@\p{Cc}]+$/u, "write an address such as name@example.com");

export const passwordField = z
  .string()
  .min(8, "use at least 8 characters")
  .max(256, "use at most 256 characters");

export const roleField = z.enum(PERSON_ROLES);

export const workflowRolesField = z
  .array(
    nameField.refine(
      (role) => !["_all_", "_owner_", "_admin_"].includes(role),
      "this name has a meaning of its own in workflows, so choose another",
    ),
  )
  .max(100, "give at most 100")
  .transform((roles) => [...new Set(roles)]);

export const keyField = z.string().max(100);

export const founderFields = z.object({
  organisation: nameField,
  name: nameField,
  email: emailField,
  password: passwordField,
});

export const tokenFields = z.object({
  name: nameField,
  role: z.enum(ROLES),
  apps: z.array(z.int().min(0)).min(1, "choose at least one app").max(1000).optional(),
});

/** Addresses are compared without regard to case. */
export function normalEmail(email: string): string {
  return email.trim().toLowerCase();
}
