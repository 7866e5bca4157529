import { EmptyState } from "@/components/ui/empty-state";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { Switch } from "@/components/ui/switch";
import {
  FIELD_TYPES,
  titleOf,
  type FieldType,
  type Field as FormField,
} from "@/lib/domain/workflows/definition";
import { addField } from "@/lib/domain/workflows/edit/changes";
import { keyOf } from "@/lib/domain/workflows/edit/paths";
import type { Path } from "@/lib/domain/workflows/problem";
import {
  CalendarClock,
  Hash,
  Paperclip,
  TextCursorInput,
  ToggleLeft,
  Type,
  type LucideIcon,
} from "lucide-react";
import type { ReactNode } from "react";
import { useDefinition, useDesigner, useEdit, useOpenWorkflow } from "../designer/designer-context";
import { focusDetails } from "../designer/focus";
import { choicesOf } from "../forms/field-control";
import { AddButton, HelpText, Note } from "./controls";
import { NameList } from "./name-list";
import { Naming } from "./naming";
import { OwnProblems, PartHeading } from "./part-heading";
import { PartLinks } from "./part-links";
import { Block } from "./sections";
import { usePart, type Part } from "./use-part";
import { ValidationsEditor } from "./validations-editor";

const TYPE_LOOKS: Record<FieldType, { Icon: LucideIcon; note: string }> = {
  string: { Icon: Type, note: "Text" },
  number: { Icon: Hash, note: "Number" },
  boolean: { Icon: ToggleLeft, note: "Yes or no" },
  file: { Icon: Paperclip, note: "File" },
  datetime: { Icon: CalendarClock, note: "Date and time" },
};

function TextSettings({ part: { value, setMeta } }: { part: Part<FormField> }): ReactNode {
  return (
    <>
      <NameList
        label="Choices"
        hint="The form offers these in place of a box."
        none="Any text"
        allowCustom
        options={[]}
        values={choicesOf(value)}
        onChange={(choices) => setMeta("choices", choices.length > 0 ? choices : undefined)}
      />
      <Switch
        label="Several lines"
        checked={value.meta?.multiline === true}
        onChange={(isOn) => setMeta("multiline", isOn || undefined)}
      />
    </>
  );
}

function FieldPanel({ path }: { path: Path }): ReactNode {
  const { store } = useOpenWorkflow();
  const part = usePart<FormField>(path);
  return (
    <>
      <PartHeading
        path={path}
        kind="field"
        parent="All fields"
        onUp={() => store.setState({ selection: [] })}
      />
      <Block>
        <Naming path={path} />
        <Field label="Type">
          <Select
            options={FIELD_TYPES.map((value) => ({ value, label: TYPE_LOOKS[value].note }))}
            value={part.value.type}
            onChange={(type) => part.set({ type })}
          />
        </Field>
        <HelpText part={part} hint="Shown under the field." />
        {part.value.type === "string" && <TextSettings part={part} />}
        <OwnProblems path={path} beside={["name"]} />
      </Block>
      <Block title="Checks">
        <ValidationsEditor field={part} />
      </Block>
    </>
  );
}

export function FieldsPanel(): ReactNode {
  const edit = useEdit();
  const { fields } = useDefinition();
  const selection = useDesigner((state) => state.selection);
  const readOnly = useDesigner((state) => state.readOnly);
  if (selection[0] === "fields") return <FieldPanel key={keyOf(selection)} path={selection} />;
  function add(): void {
    edit(addField);
    focusDetails();
  }
  const addButton = !readOnly && <AddButton onClick={add}>Add field</AddButton>;
  if (fields.length === 0)
    return (
      <EmptyState
        icon={<TextCursorInput />}
        title="No fields yet"
        description="Fields hold what a process is about, such as an amount or a receipt. Each action chooses which to ask for."
        action={addButton}
      />
    );
  return (
    <div className="flex flex-col gap-3 p-4">
      <PartLinks
        label="Fields"
        parts={fields.map((field, index) => ({
          path: ["fields", index],
          title: titleOf(field),
          ...TYPE_LOOKS[field.type],
        }))}
      />
      {addButton}
      <Note>Each action chooses which fields to ask for. Forms show them in this order.</Note>
    </div>
  );
}
