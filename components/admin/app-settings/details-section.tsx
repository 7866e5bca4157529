"use client";
import { api } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import { useApp } from "@/components/shell/session";
import { Card } from "@/components/ui/card";
import { Field } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Loaded } from "@/components/ui/loaded";
import { NameField } from "@/components/ui/name-field";
import { Textarea } from "@/components/ui/textarea";
import { toast } from "@/components/ui/toast";
import type { App } from "@/lib/platform/store/app-records";
import type { ReactNode } from "react";
import { refreshApps } from "../apps/refresh-apps";

export function DetailsSection(): ReactNode {
  const { id } = useApp();
  const query = useApi<App>(`/api/apps/${id}`);
  async function save(form: FormData): Promise<void> {
    await api.patch(`/api/apps/${id}`, Object.fromEntries(form));
    await Promise.all([query.mutate(), refreshApps()]);
    toast.success("Saved.");
  }
  return (
    <Card title="Details" description={`Applications connect to this app by its id, ${id}.`}>
      <Loaded query={query}>
        {({ name, description }) => (
          <Form submitLabel="Save" variant="secondary" onSubmit={save}>
            <NameField defaultValue={name} />
            <Field label="Description" optional>
              <Textarea name="description" maxLength={1000} defaultValue={description} />
            </Field>
          </Form>
        )}
      </Loaded>
    </Card>
  );
}
