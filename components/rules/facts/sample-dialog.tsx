"use client";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { JsonEditor } from "@/components/workbench/code-editor/json-editor";
import type { Sample } from "@/lib/domain/rules/facts/fact";
import { readJsonObject } from "@/lib/domain/typed/json";
import { useState, type ReactNode } from "react";
import { changeFacts, useFacts } from "./use-facts";

export const SAMPLE_HINT =
  "Everyone in the app can read samples, so leave real people's details out.";

interface SampleDialogProps {
  app: number;
  /** A new one has no name yet. */
  sample: Sample;
  onClose: () => void;
}

export function SampleDialog({ app, sample, onClose }: SampleDialogProps): ReactNode {
  const { samples } = useFacts(app);
  const [name, setName] = useState(sample.name);
  const [text, setText] = useState(() => JSON.stringify(sample.facts, null, 2));
  const reading = readJsonObject(text);
  const isRenamed = name.trim() !== sample.name;
  const replaces = isRenamed && samples.some((other) => other.name === name.trim());
  const save = (): Promise<void> =>
    changeFacts(app, {
      samples: [{ name, facts: reading.value ?? {} }],
      removeSamples: isRenamed ? [sample.name] : [],
    });
  return (
    <FormDialog
      title={sample.name ? "Edit the sample" : "Save as a sample"}
      description={SAMPLE_HINT}
      submitLabel={replaces ? "Replace the sample" : "Save the sample"}
      submitDisabled={!reading.value}
      onSubmit={save}
      onClose={onClose}
    >
      <Field label="Name" hint={replaces && "Another sample has this name. Saving replaces it."}>
        <Input
          required
          maxLength={200}
          placeholder="Gold customer, large order"
          value={name}
          onChange={(event) => setName(event.target.value)}
        />
      </Field>
      <JsonEditor label="Sample as JSON" value={text} onChange={setText} reading={reading} />
    </FormDialog>
  );
}
