import { Checkbox } from "@/components/ui/checkbox";
import { Combobox } from "@/components/ui/combobox";
import { Select } from "@/components/ui/select";
import type { Assignee } from "@/lib/domain/workflows/definition";
import { roleTitle } from "@/lib/domain/workflows/edit/wording";
import { managerTitle } from "@/lib/domain/workflows/tasks/give-tasks";
import type { ReactNode } from "react";
import { useDefinition, useDesigner } from "../designer/designer-context";
import { PersonPicker } from "../people/person-picker";
import { namedOptions, Note } from "./controls";

/** Each kind in words, and how it starts out. */
export const ASSIGNEES: { label: string; start: Assignee }[] = [
  { label: "The requester's manager", start: { kind: "manager", level: 1 } },
  { label: "A role", start: { kind: "role" } },
  { label: "A person", start: { kind: "person" } },
  { label: "The person in a field", start: { kind: "field" } },
  { label: "Whoever a rule chooses", start: { kind: "rule" } },
];

interface AssigneeProps {
  to: Assignee;
  onChange: (to: Assignee) => void;
  /** Then a role is one task, and a manager is the holder's. */
  isEscalation?: boolean;
}

export function AssigneeFields({ to, onChange, isEscalation }: AssigneeProps): ReactNode {
  const { fields } = useDefinition();
  const roles = useDesigner((state) => state.roles);
  const rules = useDesigner((state) => state.surroundings.rules);
  switch (to.kind) {
    case "manager": {
      const levels = [...new Set([1, 2, 3, to.level])];
      const options = levels.map((level) => ({
        value: String(level),
        label: managerTitle(level, isEscalation ? "The holder's" : undefined),
      }));
      return (
        <Select
          aria-label="Which manager"
          options={options}
          value={String(to.level)}
          onChange={(level) => onChange({ ...to, level: Number(level) })}
        />
      );
    }
    case "role":
      return (
        <>
          <Combobox
            aria-label="Role"
            placeholder="Choose a role…"
            searchLabel="Search, or type a new one"
            allowCustom
            options={[...roles, "_admin_"].map((role) => ({ value: role, label: roleTitle(role) }))}
            value={to.role}
            onChange={(role) => onChange({ ...to, role })}
          />
          {!isEscalation && (
            <Checkbox
              label="Everyone in it has a task and a vote"
              hint="Otherwise any one of them can do it."
              checked={to.each ?? false}
              onChange={(each) => onChange({ ...to, each: each || undefined })}
            />
          )}
        </>
      );
    case "person":
      return (
        <PersonPicker
          aria-label="Person"
          value={to.email}
          onChange={(email) => onChange({ ...to, email })}
        />
      );
    case "field": {
      const options = namedOptions(
        fields.filter(({ type }) => type === "person"),
        to.field,
      );
      const placeholder =
        options.length > 0 ? "Choose a field…" : "Add a field of the type Person first";
      return (
        <Select
          aria-label="Field"
          placeholder={placeholder}
          options={options}
          value={to.field ?? ""}
          onChange={(field) => onChange({ ...to, field })}
        />
      );
    }
    case "rule":
      return (
        <>
          <Combobox
            aria-label="Rule"
            placeholder="Choose a published rule…"
            options={rules.map(({ id, name }) => ({
              value: String(id),
              label: name || `Rule ${id}`,
            }))}
            value={to.rule?.toString()}
            onChange={(id) => onChange({ ...to, rule: Number(id) })}
          />
          <Note>
            It reads the fields, and sets <code>approvers</code> to an email address or a role, or
            to a list of them.
          </Note>
        </>
      );
  }
}
