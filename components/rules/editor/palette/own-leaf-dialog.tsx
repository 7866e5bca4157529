import { Field } from "@/components/ui/field";
import { formText } from "@/components/ui/form";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import type { Gap } from "@/lib/domain/rules/edit/gaps";
import type { LeafKind } from "@engine/tree/model";
import { useState, type ReactNode } from "react";
import { useOpenRule } from "../open-rule-context";

const KINDS: { value: LeafKind; label: string }[] = [
  { value: "flow", label: "Tests the facts" },
  { value: "result", label: "Acts, and answers true or false" },
  { value: "none", label: "Only acts" },
];

export function OwnLeafDialog({ place, onClose }: { place?: Gap; onClose: () => void }): ReactNode {
  const { commands } = useOpenRule();
  const [kind, setKind] = useState<LeafKind>("flow");

  function add(form: FormData): Promise<void> {
    const leaf = formText(form, "leaf").trim();
    if (leaf.startsWith("floe.")) {
      throw new Error(
        "Names that start with “floe.” are built in. Choose that one from the palette.",
      );
    }
    if (!/^\S+$/.test(leaf)) throw new Error("Type the class's name, without spaces.");
    return commands.add({ type: "leaf", kind, leaf, fields: {} }, place);
  }

  return (
    <FormDialog
      size="sm"
      title="Add your own code"
      description="A node that your developers wrote (they call it a leaf), which runs inside your application."
      submitLabel="Add"
      onSubmit={add}
      onClose={onClose}
    >
      <Field label="Class name" hint="As the application defines it, such as shop.CreditScore.">
        <Input name="leaf" required maxLength={500} autoComplete="off" spellCheck={false} />
      </Field>
      <Field label="What it does">
        <Select options={KINDS} value={kind} onChange={(value) => setKind(value as LeafKind)} />
      </Field>
    </FormDialog>
  );
}
