"use client";

import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { toast } from "@/components/ui/toast";
import type { ReactNode } from "react";

interface BackupDialogProps {
  app: number;
  rule?: number;
  version: number;
  onClose: () => void;
}

export function BackupDialog({ app, rule, version, onClose }: BackupDialogProps): ReactNode {
  async function keep(form: FormData): Promise<void> {
    const url = `/api/apps/${app}/backups`;
    await api.post(url, { name: form.get("name"), rule, version });
    await refreshApi(url);
    toast.success("The backup is kept. Find it under Backups.");
  }
  return (
    <FormDialog
      size="sm"
      title={`Keep version ${version} as a backup`}
      description={`A named copy of ${rule === undefined ? "every rule" : "this rule"}, easy to find and go back to.`}
      submitLabel="Keep backup"
      onSubmit={keep}
      onClose={onClose}
    >
      <Field label="Name">
        <Input name="name" required maxLength={200} placeholder="Before the spring sale" />
      </Field>
    </FormDialog>
  );
}
