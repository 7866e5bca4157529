"use client";
import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { Segmented } from "@/components/ui/segmented";
import { withNewColumns } from "@/lib/domain/rules/lookups/list-edits";
import { cellValue, type Constant, type Lookup } from "@engine/lookups/lookup";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { ConstantFields } from "./constant-fields";
import { ListFileForm } from "./list-file-form";
import { useListFile } from "./use-list-file";
import { lookupsCrumb, lookupsUrl } from "./use-lookups";

interface NewLookupProps {
  app: number;
  onClose: () => void;
}

async function create(app: number, form: FormData, holds: Lookup): Promise<number> {
  const { id } = await api.post<{ id: number }>(lookupsUrl(app), { name: form.get("name"), holds });
  await refreshApi(lookupsUrl(app));
  return id;
}

function NameInput({ example }: { example: string }): ReactNode {
  return (
    <Field label="Name" hint="Rules use it by this name.">
      <Input name="name" required maxLength={200} autoComplete="off" placeholder={example} />
    </Field>
  );
}

export function NewConstantDialog({ app, onClose }: NewLookupProps): ReactNode {
  const [constant, setConstant] = useState<Constant>({ type: "number", value: "" });
  return (
    <FormDialog
      title="New constant"
      description="It goes live when you publish it, or the first rule that uses it."
      submitLabel="Create"
      submitDisabled={cellValue(constant.value, constant.type) == null}
      onSubmit={(form) => create(app, form, constant)}
      onClose={onClose}
    >
      <NameInput example="VAT" />
      <ConstantFields constant={constant} onChange={setConstant} />
    </FormDialog>
  );
}

const SOURCES = [
  { value: "file", label: "From a file" },
  { value: "typed", label: "Type or paste it" },
] as const;

export function NewListDialog({ app, onClose }: NewLookupProps): ReactNode {
  const router = useRouter();
  const [source, setSource] = useState<"file" | "typed">("file");
  const file = useListFile(app, []);

  async function submit(form: FormData): Promise<void> {
    const labels = String(form.get("columns"))
      .split(/[,;\t]/)
      .map((label) => label.trim());
    const list =
      source === "file"
        ? file.list
        : withNewColumns({ columns: [], rows: [] }, labels.filter(Boolean));
    if (list) router.push(`${lookupsCrumb(app).href}/${await create(app, form, list)}`);
  }
  return (
    <FormDialog
      size="lg"
      title="New list"
      description="It goes live when you publish it, or the first rule that uses it."
      submitLabel="Create"
      submitDisabled={source === "file" && !file.list}
      onSubmit={submit}
      onClose={onClose}
    >
      <NameInput example="Price list" />
      <Segmented label="Rows" options={SOURCES} value={source} onChange={setSource} />
      {source === "file" ? (
        <ListFileForm state={file} />
      ) : (
        <Field label="Columns" hint="Put commas between them, and the one to search in first.">
          <Input
            name="columns"
            required
            pattern=".*[^,;\s].*"
            autoComplete="off"
            placeholder="SKU, Price"
          />
        </Field>
      )}
    </FormDialog>
  );
}
