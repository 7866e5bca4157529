"use client";
import { api } from "@/components/api/api";
import { useSession } from "@/components/shell/session";
import { Checkbox } from "@/components/ui/checkbox";
import { FormDialog } from "@/components/ui/form-dialog";
import { NameField } from "@/components/ui/name-field";
import { Switch } from "@/components/ui/switch";
import { useState, type ReactNode } from "react";
import { RoleField } from "./role-field";

export function NewTokenDialog(props: {
  onCreated: (secret: string) => void;
  onClose: () => void;
}): ReactNode {
  const { apps } = useSession();
  const [limited, setLimited] = useState(false);
  async function create(form: FormData): Promise<void> {
    const chosen = limited ? form.getAll("app").map(Number) : undefined;
    if (chosen?.length === 0) throw new Error("Choose at least one app.");
    const token = { name: form.get("name"), role: form.get("role"), apps: chosen };
    props.onCreated((await api.post<{ secret: string }>("/api/tokens", token)).secret);
  }
  return (
    <FormDialog
      title="New token"
      submitLabel="Create token"
      onSubmit={create}
      onClose={props.onClose}
    >
      <NameField hint="What will use it, such as “Checkout service”." />
      <RoleField initial="runner" forToken />
      <Switch
        label="Limit to some apps"
        checked={limited}
        onChange={setLimited}
        disabled={apps.length === 0}
      />
      {limited && (
        <div
          role="group"
          aria-label="Apps"
          className="flex max-h-48 flex-col gap-2 overflow-y-auto rounded-lg border p-3"
        >
          {apps.map(({ id, name }) => (
            <Checkbox key={id} name="app" value={id} label={<bdi>{name}</bdi>} />
          ))}
        </div>
      )}
    </FormDialog>
  );
}
