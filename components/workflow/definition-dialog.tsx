import { Callout } from "@/components/ui/callout";
import { FileDrop } from "@/components/ui/file-drop";
import { FormDialog } from "@/components/ui/form-dialog";
import { toastError } from "@/components/ui/toast";
import { JsonEditor } from "@/components/workbench/code-editor/json-editor";
import { readJsonObject } from "@/lib/domain/typed/json";
import type { Layout } from "@/lib/domain/workflows/definition";
import { openDesign, type Design } from "@/lib/domain/workflows/edit/design";
import { fileText } from "@/lib/domain/workflows/edit/file-text";
import { describeProblem } from "@/lib/domain/workflows/problem";
import { useMemo, useState, type ReactNode } from "react";

const MOST_SHOWN = 10;
const LARGEST_FILE = 5_000_000;

interface DefinitionDialogProps {
  title: string;
  description?: string;
  submitLabel: string;
  /** Without it, the dialog asks for a file. */
  text?: string;
  /** For the states that have no place of their own in the text. */
  layout?: Layout;
  onSubmit: (design: Design) => unknown;
  onClose: () => void;
}

async function textOf(file: File): Promise<string> {
  if (file.size > LARGEST_FILE)
    throw new Error("This file is over 5 MB, too large for a definition. Choose another.");
  return fileText(new Uint8Array(await file.arrayBuffer()));
}

/** A definition as text, from a file or typed, with what keeps it from being drawn. */
export function DefinitionDialog(props: DefinitionDialogProps): ReactNode {
  const { text: given, layout, onSubmit, ...dialog } = props;
  const [text, setText] = useState(given ?? "");
  const reading = useMemo(() => readJsonObject(text), [text]);
  const opened = useMemo(
    () => (text.trim() && reading.value ? openDesign(reading.value, layout) : undefined),
    [text, reading, layout],
  );
  return (
    <FormDialog
      {...dialog}
      size="lg"
      submitDisabled={!opened?.design}
      onSubmit={() => opened?.design && onSubmit(opened.design)}
    >
      {given === undefined && (
        <FileDrop
          accept=".json,application/json"
          hint="A definition from Floe or WES. Or paste one below."
          onFiles={([file]) => void textOf(file).then(setText, toastError)}
        />
      )}
      {opened && !opened.design && (
        <Callout tone="danger" title="This is not a workflow's definition yet">
          <ul>
            {opened.problems.slice(0, MOST_SHOWN).map((problem, index) => (
              <li key={index}>{describeProblem(problem)}</li>
            ))}
          </ul>
        </Callout>
      )}
      <JsonEditor
        label="Definition"
        value={text}
        onChange={setText}
        reading={reading}
        lineNumbers
      />
    </FormDialog>
  );
}
