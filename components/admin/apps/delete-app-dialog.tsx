"use client";
import { api } from "@/components/api/api";
import type { AppSummary } from "@/components/shell/session";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { refreshApps } from "./refresh-apps";

export function DeleteAppDialog({
  app,
  onClose,
}: {
  app: AppSummary;
  onClose: () => void;
}): ReactNode {
  const router = useRouter();
  const [typed, setTyped] = useState("");
  async function remove(): Promise<void> {
    await api.delete(`/api/apps/${app.id}`);
    router.replace("/apps");
    await refreshApps();
  }
  return (
    <FormDialog
      title={`Delete “${app.name}”?`}
      description="Its rules and workflows disappear for everyone, and the server stops answering for it. Only whoever runs Floe can bring it back."
      danger
      submitLabel="Delete app"
      submitDisabled={typed.trim() !== app.name.trim()}
      onSubmit={remove}
      onClose={onClose}
    >
      <Field label="Type the app's name to confirm">
        <Input
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
          autoComplete="off"
        />
      </Field>
    </FormDialog>
  );
}
