"use client";
import { api } from "@/components/api/api";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { NameField } from "@/components/ui/name-field";
import { Textarea } from "@/components/ui/textarea";
import type { App } from "@/lib/platform/store/app-records";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { refreshApps } from "./refresh-apps";

/** Creates an app, or changes the one given. */
export function AppDialog({ app, onClose }: { app?: App; onClose: () => void }): ReactNode {
  const router = useRouter();
  async function save(form: FormData): Promise<void> {
    const details = Object.fromEntries(form);
    const { id } = await (app
      ? api.patch<App>(`/api/apps/${app.id}`, details)
      : api.post<App>("/api/apps", details));
    await refreshApps();
    if (!app) router.push(`/apps/${id}/rules`);
  }
  return (
    <FormDialog
      title={app ? "Rename app" : "New app"}
      submitLabel={app ? "Save" : "Create app"}
      onSubmit={save}
      onClose={onClose}
    >
      <NameField defaultValue={app?.name} />
      <Field label="Description" optional>
        <Textarea name="description" maxLength={1000} defaultValue={app?.description} />
      </Field>
    </FormDialog>
  );
}
