import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { errorMessage } from "@/components/ui/error-message";
import { Field } from "@/components/ui/field";
import { FileDrop } from "@/components/ui/file-drop";
import { Spinner } from "@/components/ui/spinner";
import { asFormula, readAssignments } from "@/lib/domain/rules/conditions/assignments";
import type { ImportPreview } from "@/lib/rules/imports/tables/preview";
import type { RuleNode } from "@engine/tree/model";
import { counted, listed } from "@engine/words";
import clsx from "clsx";
import type { ReactNode } from "react";
import { PolicySelect } from "../policy-select";
import { TableExcerpt } from "../table-excerpt";
import { CheckResult } from "./check-result";
import { ColumnMapping } from "./column-mapping";
import { Doubts } from "./doubts";
import { MarkedSheet } from "./marked-sheet";
import { ReadingOptions } from "./reading-options";
import { ServiceChoice } from "./service-choice";
import { tablesIn, type FileImport } from "./use-import";

interface ImportFormProps {
  state: FileImport;
  accept: string;
  hint: string;
  multiple?: boolean;
  /** Fields of the dialog's own, shown once there is something to import. */
  children?: ReactNode;
}

/** Takes a file, and shows what it would become and how to read it otherwise. */
export function ImportForm({
  state,
  accept,
  hint,
  multiple,
  children,
}: ImportFormProps): ReactNode {
  const { file, preview, error, options } = state;
  const { reading, draft, doubts = [], check } = preview ?? {};
  // An open doubt is a refusal too, but is asked along with the others.
  const refusal = draft ? undefined : preview?.refusal;
  const isModel = preview?.kind === "dmn" || preview?.kind === "gorules";
  const table = draft ?? tablesIn(preview?.nodes)[0]?.table;
  return (
    <>
      <FileDrop
        accept={accept}
        multiple={multiple}
        label={
          file &&
          listed(
            state.files.map(({ name }) => name),
            "and",
            3,
          )
        }
        hint={file ? "Drop or choose another file" : hint}
        className={file && "flex-row justify-center gap-2 py-2! [&>svg]:mb-0"}
        onFiles={state.choose}
      />
      {state.loading && !preview && <Spinner className="self-center" />}
      {Boolean(error) && <Callout tone="danger">{errorMessage(error)}</Callout>}
      {refusal && <Refusal refusal={refusal} onAnswer={state.change} />}
      {preview && !refusal && (
        <div className="grid auto-cols-fr grid-flow-col gap-3 empty:hidden">
          {children}
          <ServiceChoice state={state} />
          {preview.kind === "sheet" && table && (
            <Field label="When rows match">
              <PolicySelect
                value={options.policy ?? table}
                onChange={(policy) => state.change({ policy })}
              />
            </Field>
          )}
        </div>
      )}
      <Doubts doubts={doubts} onAnswer={state.answer} />
      {reading?.view && <MarkedSheet view={reading.view} onUse={state.setRowUsed} />}
      <div
        className={clsx(
          "grid items-start gap-5 empty:hidden",
          reading?.layout && "lg:grid-cols-[3fr_2fr]",
        )}
      >
        {reading?.layout && <ColumnMapping state={state} read={reading.layout.columns} />}
        {preview && !refusal && (
          <div className="flex min-w-0 flex-col gap-3">
            {isModel && <Remarks {...preview} />}
            {preview.kind === "gorules" && <ModelSummary {...preview} />}
            {preview.nodes.map((node) => (
              <NodePreview key={node.id} node={node} />
            ))}
            {draft && <TableExcerpt table={draft} label="Preview" />}
            {check && <CheckResult check={check} />}
            {!isModel && <Remarks {...preview} />}
          </div>
        )}
      </div>
      {reading && (reading.layout || refusal) && (
        <details open={Boolean(refusal && !refusal.question?.choices.length) || undefined}>
          <summary className="text-muted">How the file is read</summary>
          <div className="pt-3">
            <ReadingOptions state={state} reading={reading} />
          </div>
        </details>
      )}
    </>
  );
}

interface RefusalProps {
  refusal: NonNullable<ImportPreview["refusal"]>;
  onAnswer: FileImport["change"];
}

function Refusal({ refusal: { message, question }, onAnswer }: RefusalProps): ReactNode {
  return (
    <Callout
      tone={question ? "warning" : "danger"}
      title={question ? "One question first" : "This file cannot be imported"}
    >
      {message}
      <div className="mt-2 flex flex-wrap gap-2 empty:hidden">
        {question?.choices.map(({ value, label }) => (
          <Button key={value} size="sm" onClick={() => onAnswer({ [question.option]: value })}>
            {label}
          </Button>
        ))}
      </div>
    </Callout>
  );
}

function ModelSummary({ tests = [], called = [] }: ImportPreview): ReactNode {
  const names = listed(
    called.map(({ name }) => name),
    "and",
    3,
  );
  return (
    <p className="text-muted">
      A GoRules model with {counted(tests.length, "test")} to save.
      {names && ` What it calls becomes a rule too: ${names}.`}
    </p>
  );
}

const LINES_SHOWN = 8;

function Remarks({ problems, notices }: ImportPreview): ReactNode {
  const list = (lines: string[]): ReactNode => (
    <>
      {lines.slice(0, LINES_SHOWN).map((line, at) => (
        <p key={at}>{line}</p>
      ))}
      {lines.length > LINES_SHOWN && <p>And {lines.length - LINES_SHOWN} more.</p>}
    </>
  );
  return (
    <>
      {problems.length > 0 && (
        <Callout
          tone="warning"
          title={`${counted(problems.length, "problem")} to mend, in the file or after importing`}
        >
          {list(problems)}
        </Callout>
      )}
      {notices.length > 0 && <Callout>{list(notices)}</Callout>}
    </>
  );
}

function NodePreview({ node }: { node: RuleNode }): ReactNode {
  if (node.type !== "leaf") return null;
  const [found] = tablesIn([node]);
  const { drl, source: script } = node.fields;
  const sources = (readAssignments(node.fields) ?? []).map(({ source }) => asFormula(source));
  const code = String(drl ?? script ?? sources.join("\n"));
  if (!found && !code) return null;
  return (
    <div className="flex flex-col gap-1.5">
      <bdi className="font-medium">{node.name ?? "Preview"}</bdi>
      {found ? (
        <TableExcerpt table={found.table} label={node.name ?? "Preview"} />
      ) : (
        <pre className="line-clamp-12 rounded-lg border bg-canvas px-3 font-mono text-xs leading-6 whitespace-pre-wrap">
          {code.slice(0, 3000)}
        </pre>
      )}
    </div>
  );
}
