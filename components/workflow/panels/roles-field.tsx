import { ADMIN, EVERYONE, OWNER, type Definition } from "@/lib/domain/workflows/definition";
import { roleTitle } from "@/lib/domain/workflows/edit/wording";
import { listed, quoted } from "@engine/words";
import type { ReactNode } from "react";
import { useDefinition, useDesigner } from "../designer/designer-context";
import { NameList } from "./name-list";

function rolesIn({
  states,
  create_access_roles = [],
  read_access_roles = [],
}: Definition): string[] {
  const parts = [...states, ...states.flatMap(({ actions }) => actions)];
  return [
    ...create_access_roles,
    ...read_access_roles,
    ...parts.flatMap((part) => part.access_role ?? []),
  ];
}

interface RolesFieldProps {
  label: string;
  hint?: string;
  /** A process has no owner before it is started. */
  withoutOwner?: boolean;
  /** Whom it admits while no role is chosen. */
  none?: string;
  roles: string[] | undefined;
  onChange: (roles: string[] | undefined) => void;
}

export function RolesField({
  label,
  hint,
  withoutOwner,
  none = "Everyone",
  roles,
  onChange,
}: RolesFieldProps): ReactNode {
  const given = useDesigner((state) => state.roles);
  const readOnly = useDesigner((state) => state.readOnly);
  const known = [OWNER, EVERYONE, ADMIN, ...given];
  const offered = [...new Set([...known, ...rolesIn(useDefinition())])];
  const vacant = readOnly ? [] : (roles ?? []).filter((role) => !known.includes(role));
  return (
    <NameList
      label={label}
      hint={
        vacant.length > 0
          ? `Nobody has the role ${listed(vacant.map(quoted), "or")} yet. An admin gives roles under People.`
          : hint
      }
      none={none}
      allowCustom
      options={offered
        .filter((role) => !withoutOwner || role !== OWNER)
        .map((role) => ({ value: role, label: roleTitle(role) }))}
      values={roles}
      onChange={(next) => onChange(next.length > 0 ? next : undefined)}
    />
  );
}
