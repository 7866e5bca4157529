"use client";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import type { Role } from "@/lib/access/accounts/caller";
import { useState, type ReactNode } from "react";
import { ROLE_WORDS } from "./roles";

export function RoleField({ initial, forToken }: { initial: Role; forToken?: boolean }): ReactNode {
  const [role, setRole] = useState(initial);
  const options = (Object.keys(ROLE_WORDS) as Role[])
    .filter((value) => forToken || value !== "runner")
    .map((value) => ({ value, label: ROLE_WORDS[value].label }));
  return (
    <Field label="Role" hint={ROLE_WORDS[role].may}>
      <Select name="role" options={options} value={role} onChange={setRole} />
    </Field>
  );
}
