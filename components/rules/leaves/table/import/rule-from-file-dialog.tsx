"use client";
import { refreshApi } from "@/components/api/use-api";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { stepIn } from "@/lib/domain/rules/leaves/step/settings";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { createRules } from "./create-rules";
import { ImportForm } from "./import-form";
import { useImport } from "./use-import";

interface RuleFromFileDialogProps {
  app: number;
  folder?: string;
  onClose: () => void;
}

/** Makes a draft rule from a sheet, a DMN or GoRules model, or a Drools file, and opens it. */
export function RuleFromFileDialog({ app, folder, onClose }: RuleFromFileDialogProps): ReactNode {
  const router = useRouter();
  const state = useImport(app);
  const [typed, setTyped] = useState<string>();
  const name =
    typed ?? (state.preview?.file ?? state.file?.name)?.replace(/(\.drl)?\.\w+$/, "") ?? "";

  async function create(): Promise<void> {
    const { nodes: read = [], tests, called = [] } = state.preview ?? {};
    // A GoRules model's steps have their own names, or are shown by their sentences.
    const isNamed = state.preview?.kind === "gorules";
    const nodes = read.map((node) => (node.type === "leaf" && !isNamed ? { name, ...node } : node));
    const { id, root } = await createRules(app, folder, [...called, { name, nodes, tests }]);
    void refreshApi(`/api/apps/${app}/rules`);
    // Ids follow the tree's order, so this selects the file's first table, ready to open.
    const first =
      root +
      Math.max(
        0,
        nodes.findIndex((node) => node.type === "leaf" && !stepIn(node.fields)?.role),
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
        accept=".xlsx,.xls,.csv,.tsv,.txt,.dmn,.xml,.json,.drl"
        hint="An Excel or CSV table, a DMN or GoRules model with those that it uses, or a Drools sheet or .drl file, up to 20 MB"
      >
        <Field label="Name">
          <Input value={name} maxLength={200} onChange={({ target }) => setTyped(target.value)} />
        </Field>
      </ImportForm>
    </FormDialog>
  );
}
