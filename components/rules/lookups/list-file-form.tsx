import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Checkbox } from "@/components/ui/checkbox";
import { errorMessage } from "@/components/ui/error-message";
import { Field } from "@/components/ui/field";
import { FileDrop } from "@/components/ui/file-drop";
import { Select } from "@/components/ui/select";
import { Spinner } from "@/components/ui/spinner";
import type { ListPreview } from "@/lib/rules/lookups/read-list-file";
import type { List } from "@engine/lookups/lookup";
import type { ReactNode } from "react";
import { Doubts } from "../leaves/table/import/doubts";
import { ListComparison } from "./list-comparison";
import type { ListFile } from "./use-list-file";

interface ListFileFormProps {
  state: ListFile;
  /** The list that the file would replace. */
  before?: List;
}

/** Takes a file, and shows what it would change. */
export function ListFileForm({ state, before }: ListFileFormProps): ReactNode {
  const { file, preview, list, error } = state;
  return (
    <>
      <FileDrop
        accept=".xlsx,.xls,.csv,.tsv,.txt"
        label={file?.name}
        hint={
          file
            ? "Drop or choose another file"
            : "An Excel or CSV file, or a text file with one value on each line"
        }
        className={file && "flex-row justify-center gap-2 py-2! [&>svg]:mb-0"}
        onFiles={([chosen]) => state.choose(chosen)}
      />
      {state.loading && <Spinner className="self-center" />}
      {Boolean(error) && <Callout tone="danger">{errorMessage(error)}</Callout>}
      {preview && <Reading preview={preview} state={state} />}
      {list && <ListComparison before={before} after={list} />}
    </>
  );
}

function Reading({ preview, state }: { preview: ListPreview; state: ListFile }): ReactNode {
  const { refusal, sheets, notices, problems, hasHeadings } = preview;
  const { question } = refusal ?? {};
  return (
    <>
      {refusal && (
        <Callout tone={question ? "warning" : "danger"}>
          {refusal.message}
          <div className="mt-2 flex flex-wrap gap-2 empty:hidden">
            {question?.choices.map(({ value, label }) => (
              <Button
                key={value}
                size="sm"
                onClick={() => state.change({ [question.option]: value })}
              >
                {label}
              </Button>
            ))}
          </div>
        </Callout>
      )}
      <Doubts
        doubts={preview.doubts ?? []}
        onAnswer={(option, value) => state.change({ [option]: value })}
      />
      {sheets.length > 1 && (
        <Field label="Sheet" className="max-w-xs">
          <Select
            options={["", ...sheets].map((name) => ({ value: name, label: name || "The first" }))}
            value={state.options.sheet ?? ""}
            onChange={(sheet) => state.change({ sheet: sheet || undefined })}
          />
        </Field>
      )}
      {hasHeadings !== undefined && (
        <Checkbox
          label="The first row holds headings"
          checked={hasHeadings}
          onChange={(isOn) => state.change({ headings: isOn ? "yes" : "no" })}
        />
      )}
      {notices.length > 0 && <Callout>{notices.join(" ")}</Callout>}
      {problems.length > 0 && (
        <Callout tone="warning" title="To mend before publishing">
          {problems.join(" ")}
        </Callout>
      )}
    </>
  );
}
