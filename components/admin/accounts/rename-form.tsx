"use client";
import { api } from "@/components/api/api";
import { refreshSession } from "@/components/shell/session";
import { Form } from "@/components/ui/form";
import { NameField } from "@/components/ui/name-field";
import { toast } from "@/components/ui/toast";
import type { ReactNode } from "react";

export function RenameForm({ url, name }: { url: string; name: string }): ReactNode {
  async function rename(form: FormData): Promise<void> {
    await api.patch(url, { name: form.get("name") });
    await refreshSession();
    toast.success("Name saved");
  }
  return (
    <Form submitLabel="Save" variant="secondary" onSubmit={rename}>
      <NameField defaultValue={name} />
    </Form>
  );
}
