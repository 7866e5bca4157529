"use client";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Dialog } from "@/components/ui/dialog";
import { IconButton } from "@/components/ui/icon-button";
import { CodeEditor, type CodeLanguage } from "@/components/workbench/code-editor/code-editor";
import type { Place } from "@engine/drools/error";
import type { JsonObject } from "@engine/json";
import { ruleSetFields, type RuleSetFields } from "@engine/leaves/rule-set/fields";
import { counted } from "@engine/words";
import { Maximize2, Upload } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { FieldsAsJson } from "../../inspector/fields-as-json";
import { ProblemNotes } from "../../inspector/problem-notes";
import type { LeafEditorProps } from "../leaf-editor";
import { FactSources, StartingFocus } from "./fact-sources";
import { FiredRules } from "./fired-rules";
import { JavaMappings } from "./java-mappings";
import { LoadFileDialog, type LoadedRules } from "./load-file-dialog";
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
  const fields = useMemo(() => ruleSetFields.safeParse({ drl: "", ...stored }).data, [stored]);
  return fields ? <Editor key={id} {...props} fields={fields} /> : <FieldsAsJson {...props} />;
}

function Editor(props: LeafEditorProps & { fields: RuleSetFields }): ReactNode {
  const { node, fields, facts, problems, readOnly, step, undo, redo, onChange } = props;
  const outline = useOutline(fields.drl);
  const [open, setOpen] = useState<"large" | "file">();
  const [reveal, setReveal] = useState<Place>();
  const [loaded, setLoaded] = useState<LoadedRules>();

  const change: SettingsProps["change"] = (changes, merge) => {
    const entries = Object.entries({ ...node.fields, ...changes });
    onChange(Object.fromEntries(entries.filter(([, x]) => x !== undefined)) as JsonObject, {
      merge,
    });
  };
  function load(rules: LoadedRules): void {
    change({ drl: rules.drl });
    setLoaded(rules);
  }
  function show(next: typeof open): void {
    setReveal(undefined);
    setOpen(next);
  }

  const isLarge = open === "large";
  // The full list of problems lies below the settings, often out of sight.
  const error = problems.find(({ severity }) => severity === "error");
  const settings = { fields, outline, facts, change };
  const text = (
    <CodeEditor
      label="Rules"
      placeholder={EXAMPLE}
      lineNumbers
      minLines={8}
      fill={isLarge}
      value={fields.drl}
      onChange={(drl, burst) => change({ drl }, `drl ${burst}`)}
      {...{ language, problems, readOnly, undo, redo, reveal }}
    />
  );
  const panel = (
    <>
      <FiredRules step={step} outline={outline} onReveal={setReveal} />
      <fieldset disabled={readOnly} className="flex min-w-0 flex-col gap-3 empty:hidden">
        <JavaMappings {...settings} />
        <FactSources {...settings} />
        <StartingFocus {...settings} />
      </fieldset>
    </>
  );
  return (
    <>
      <div className="-mb-2 flex items-center gap-1">
        <span className="mr-auto font-medium">{counted(outline.rules.length, "rule")}</span>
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
      {!isLarge && <div className="flex max-h-80 flex-col *:shrink">{text}</div>}
      {error && !isLarge && (
        <p className="-mt-1.5 text-xs wrap-anywhere text-danger">{error.message}</p>
      )}
      {loaded?.drl === fields.drl && <ReadingNotices {...loaded} />}
      {!isLarge && panel}
      {open === "file" && <LoadFileDialog onLoad={load} onClose={() => show(undefined)} />}
      <Dialog open={isLarge} title="Rule set" size="full" onClose={() => show(undefined)}>
        <div className="grid h-full grid-cols-[minmax(0,1fr)_22rem] grid-rows-[minmax(0,1fr)] gap-4">
          {text}
          <div className="-m-1 flex flex-col gap-3 overflow-auto p-1">
            <ProblemNotes problems={problems} />
            {panel}
          </div>
        </div>
      </Dialog>
    </>
  );
}

function ReadingNotices({ name, notices }: LoadedRules): ReactNode {
  if (notices.length === 0) return null;
  return (
    <Callout
      tone="warning"
      title={
        <>
          While reading <bdi>{name}</bdi>
        </>
      }
    >
      {notices.slice(0, 5).map((notice) => (
        <p key={notice}>{notice}</p>
      ))}
    </Callout>
  );
}
