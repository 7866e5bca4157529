"use client";
import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { Field } from "@/components/ui/field";
import { FileDrop } from "@/components/ui/file-drop";
import { FormDialog } from "@/components/ui/form-dialog";
import { Textarea } from "@/components/ui/textarea";
import { toast } from "@/components/ui/toast";
import { DIRECTORY } from "@/components/workflow/people/use-directory";
import { fileText } from "@/lib/domain/workflows/edit/file-text";
import { counted } from "@engine/words";
import { useState, type ReactNode } from "react";

/** Only addresses are read, so a name in an old encoding does no harm. */
async function textOf(file: File): Promise<string> {
  try {
    return fileText(new Uint8Array(await file.arrayBuffer()));
  } catch {
    return file.text();
  }
}

export function ManagersDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [csv, setCsv] = useState("");
  async function submit(): Promise<void> {
    const { changed } = await api.post<{ changed: number }>("/api/people/managers", { csv });
    await refreshApi(DIRECTORY);
    toast.success(`${counted(changed, "manager")} changed.`);
  }
  return (
    <FormDialog
      title="Import managers"
      description="A CSV file with the columns email and manager. People who are not in it keep their manager; an empty cell takes theirs away."
      submitLabel="Import"
      submitDisabled={csv.trim() === ""}
      onSubmit={submit}
      onClose={onClose}
    >
      <FileDrop accept=".csv,.tsv,.txt" onFiles={([file]) => void textOf(file).then(setCsv)} />
      <Field label="Or paste the rows">
        <Textarea
          rows={6}
          className="max-h-60 font-mono text-xs"
          placeholder={"email,manager\nann@example.com,bo@example.com"}
          value={csv}
          onChange={({ target }) => setCsv(target.value)}
        />
      </Field>
    </FormDialog>
  );
}
