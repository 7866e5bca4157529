"use client";
import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import type { Rule } from "@engine/tree/model";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { ImportForm } from "./import-form";
import { useImport } from "./use-import";

interface RuleFromFileDialogProps {
  app: number;
  folder?: string;
  onClose: () => void;
}

/** Makes a draft rule from a sheet, a DMN model or a Drools file, and opens it. */
export function RuleFromFileDialog({ app, folder, onClose }: RuleFromFileDialogProps): ReactNode {
  const router = useRouter();
  const state = useImport(app);
  const [typed, setTyped] = useState<string>();
  const name =
    typed ?? (state.preview?.file ?? state.file?.name)?.replace(/(\.drl)?\.\w+$/, "") ?? "";

  async function create(): Promise<void> {
    const read = state.preview?.nodes ?? [];
    const nodes = read.map((node) => (node.type === "leaf" ? { name, ...node } : node));
    const rules = `/api/apps/${app}/rules`;
    const { id, root } = await api.post<Rule>(rules, { name, folder, nodes });
    void refreshApi(rules);
    // Ids follow the tree's order, so this selects the file's first table, ready to open.
    const first =
      root +
      Math.max(
        0,
        nodes.findIndex(({ type }) => type === "leaf"),
      );
    router.push(`/apps/${app}/rules/${id}?node=${first}`);
  }

  return (
    <FormDialog
      title="New rule from a file"
      size={state.preview?.reading?.layout ? "xl" : "lg"}
      submitLabel="Create rule"
      submitDisabled={!state.ready || name.trim() === ""}
      onSubmit={create}
      onClose={onClose}
    >
      <ImportForm
        state={state}
        multiple
        accept=".xlsx,.xls,.csv,.tsv,.txt,.dmn,.xml,.drl"
        hint="An Excel or CSV table, a DMN model with those that it imports, or a Drools sheet or .drl file, up to 20 MB"
      >
        <Field label="Name">
          <Input value={name} maxLength={200} onChange={({ target }) => setTyped(target.value)} />
        </Field>
      </ImportForm>
    </FormDialog>
  );
}
