"use client";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Dialog } from "@/components/ui/dialog";
import { IconButton } from "@/components/ui/icon-button";
import { CodeEditor, type CodeLanguage } from "@/components/workbench/code-editor/code-editor";
import { withoutUndefined } from "@/lib/domain/rules/leaves/rule-set/descriptions";
import { filesIn, withFiles } from "@/lib/domain/rules/leaves/rule-set/files";
import type { Place } from "@engine/drools/error";
import type { JsonObject } from "@engine/json";
import { ruleSetFields, type RuleSetFields } from "@engine/leaves/rule-set/fields";
import { counted } from "@engine/words";
import { Maximize2, Upload } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { FieldsAsJson } from "../../inspector/fields-as-json";
import { ProblemNotes } from "../../inspector/problem-notes";
import type { LeafEditorProps } from "../leaf-editor";
import { JavaClasses } from "./describe/java-classes";
import { FactSources, StartingFocus } from "./fact-sources";
import { FilePicker } from "./file-picker";
import { FiredRules } from "./fired-rules";
import { LoadFileDialog, type Loaded } from "./load-file-dialog";
import type { SettingsProps } from "./settings-props";
import { useOutline } from "./use-outline";

const EXAMPLE = `rule "Big order"
when
  $order : Order(total >= 100)
then
  $order.setDiscount(10);
end`;

const language: CodeLanguage = async () => (await import("./drl-language")).drl;

/** The editor of a `floe.RuleSet` leaf. */
export function RuleSetEditor(props: LeafEditorProps): ReactNode {
  const { id, fields: stored } = props.node;
  const fields = useMemo(
    () => ruleSetFields.safeParse("files" in stored ? stored : { drl: "", ...stored }).data,
    [stored],
  );
  return fields ? <Editor key={id} {...props} fields={fields} /> : <FieldsAsJson {...props} />;
}

function Editor(props: LeafEditorProps & { fields: RuleSetFields }): ReactNode {
  const { node, fields, facts, problems, readOnly, step, undo, redo, onChange } = props;
  const outline = useOutline(fields);
  const [open, setOpen] = useState<"large" | "file">();
  const [reveal, setReveal] = useState<Place>();
  const [notices, setNotices] = useState<string[]>([]);
  const [picked, setPicked] = useState(0);
  const files = filesIn(fields);
  const shown = picked < files.length ? picked : 0;
  const own = useMemo(() => problems.filter(({ row = 1 }) => row === shown + 1), [problems, shown]);

  const change: SettingsProps["change"] = (changes, merge) => {
    const changed = withoutUndefined({ ...node.fields, ...changes }) as JsonObject;
    onChange(withFiles(changed, changes.files ?? files), { merge });
  };
  function edit(text: string, burst: unknown): void {
    const edited = files.map((file, index) => (index === shown ? { ...file, text } : file));
    change({ files: edited }, `drl ${shown} ${burst}`);
    setNotices([]);
  }
  function load(loaded: Loaded): void {
    change({ ...loaded.descriptions, files: loaded.files });
    setNotices(loaded.notices);
    showFile(0);
  }
  function showFile(index: number, place?: Place): void {
    setPicked(Math.max(index, 0));
    setReveal(place);
  }
  function show(next: typeof open): void {
    setReveal(undefined);
    setOpen(next);
  }

  // Each named consequence is compiled as a rule, at the place of the one that has it.
  const ruleCount = new Set(outline.rules.map(({ at }) => at)).size;
  const isLarge = open === "large";
  // The full list of problems lies below the settings, often out of sight.
  const error = problems.find(({ severity }) => severity === "error");
  const settings = { fields, outline, facts, change };
  const text = (
    <CodeEditor
      key={shown}
      label="Rules"
      placeholder={EXAMPLE}
      lineNumbers
      minLines={8}
      fill={isLarge}
      value={files[shown]?.text ?? ""}
      onChange={edit}
      problems={own}
      {...{ language, readOnly, undo, redo, reveal }}
    />
  );
  const picker = (
    <FilePicker
      {...{ files, shown, problems, readOnly }}
      onShow={(index) => showFile(index)}
      onRemove={() => change({ files: files.toSpliced(shown, 1) })}
    />
  );
  const panel = (
    <>
      <FiredRules
        step={step}
        outline={outline}
        onReveal={(at) =>
          showFile(
            files.findIndex(({ name }) => name === at.file),
            at,
          )
        }
      />
      <JavaClasses {...settings} readOnly={readOnly} />
      <fieldset disabled={readOnly} className="flex min-w-0 flex-col gap-3 empty:hidden">
        <FactSources {...settings} />
        <StartingFocus {...settings} />
      </fieldset>
    </>
  );
  return (
    <>
      <div className="-mb-2 flex items-center gap-1">
        <span className="mr-auto font-medium">{counted(ruleCount, "rule")}</span>
        <Button
          size="sm"
          variant="ghost"
          icon={<Upload />}
          disabled={readOnly}
          onClick={() => show("file")}
        >
          Load a file
        </Button>
        <IconButton
          label="Open in a larger window"
          icon={<Maximize2 />}
          onClick={() => show("large")}
        />
      </div>
      {!isLarge && picker}
      {!isLarge && <div className="flex max-h-80 flex-col *:shrink">{text}</div>}
      {error && !isLarge && (
        <p className="-mt-1.5 text-xs wrap-anywhere text-danger">{error.message}</p>
      )}
      <ReadingNotices notices={notices} />
      {!isLarge && panel}
      {open === "file" && (
        <LoadFileDialog files={files} onLoad={load} onClose={() => show(undefined)} />
      )}
      <Dialog open={isLarge} title="Rule set" size="full" onClose={() => show(undefined)}>
        <div className="grid h-full grid-cols-[minmax(0,1fr)_22rem] grid-rows-[minmax(0,1fr)] gap-4">
          {text}
          <div className="-m-1 flex flex-col gap-3 overflow-auto p-1">
            {picker}
            <ProblemNotes problems={problems} />
            {panel}
          </div>
        </div>
      </Dialog>
    </>
  );
}

function ReadingNotices({ notices }: { notices: string[] }): ReactNode {
  if (notices.length === 0) return null;
  return (
    <Callout tone="warning" title="While reading">
      {notices.slice(0, 5).map((notice) => (
        <p key={notice}>{notice}</p>
      ))}
    </Callout>
  );
}
