import { Combobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { Switch } from "@/components/ui/switch";
import {
  COLUMN_TYPES,
  FIELD_TYPES,
  titleOf,
  type FieldType,
  type Field as FormField,
} from "@/lib/domain/workflows/definition";
import { addColumn, retypedField } from "@/lib/domain/workflows/edit/changes";
import type { Path } from "@/lib/domain/workflows/problem";
import {
  Banknote,
  Calendar,
  CalendarClock,
  Files,
  Hash,
  Paperclip,
  Rows3,
  ToggleLeft,
  Type,
  User,
  type LucideIcon,
} from "lucide-react";
import type { ReactNode } from "react";
import { useEdit, useOpenWorkflow } from "../designer/designer-context";
import { focusDetails } from "../designer/focus";
import { choicesOf } from "../forms/field-control";
import { AddButton, HelpText, Note } from "./controls";
import { ConditionField, FormulaField, useFieldFacts } from "./formula-fields";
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
  money: { Icon: Banknote, note: "Money" },
  boolean: { Icon: ToggleLeft, note: "Yes or no" },
  date: { Icon: Calendar, note: "Date" },
  datetime: { Icon: CalendarClock, note: "Date and time" },
  person: { Icon: User, note: "Person" },
  file: { Icon: Paperclip, note: "File" },
  files: { Icon: Files, note: "Several files" },
  list: { Icon: Rows3, note: "List of lines" },
};

const CURRENCIES = [...new Set(["EUR", "USD", "GBP", ...Intl.supportedValuesOf("currency")])].map(
  (value) => ({ value, label: value }),
);

type Props = { part: Part<FormField> };

/** A workflow's fields, or a list's columns. */
export function FieldLinks({
  label,
  list,
  fields,
}: {
  label: string;
  list: Path;
  fields: FormField[];
}): ReactNode {
  const parts = fields.map((field, index) => ({
    path: [...list, index],
    title: titleOf(field),
    ...TYPE_LOOKS[field.type],
  }));
  return <PartLinks label={label} parts={parts} />;
}

function TextSettings({ part: { value, set, setMeta } }: Props): ReactNode {
  const { choices: loose, ...meta } = value.meta ?? {};
  return (
    <>
      <NameList
        label="Choices"
        hint="Once there are choices, nothing else is accepted."
        none="Any text"
        allowCustom
        options={[]}
        values={choicesOf(value)}
        onChange={(choices) =>
          set({
            choices: choices.length > 0 ? choices : undefined,
            ...(loose !== undefined && { meta }),
          })
        }
      />
      <Switch
        label="Several lines"
        checked={value.meta?.multiline === true}
        onChange={(isOn) => setMeta("multiline", isOn || undefined)}
      />
    </>
  );
}

function Columns({ part: { path, value } }: Props): ReactNode {
  const edit = useEdit();
  function add(): void {
    edit((design) => addColumn(design, path));
    focusDetails();
  }
  return (
    <Block title="What each line holds">
      <FieldLinks label="Columns" list={[...path, "columns"]} fields={value.columns ?? []} />
      <AddButton onClick={add}>Add column</AddButton>
    </Block>
  );
}

function Formulas({ part: { path, value, set, type } }: Props): ReactNode {
  const facts = useFieldFacts(path);
  const isColumn = path.length > 2;
  const offered = [
    !["list", "file", "files"].includes(value.type) &&
      ({ key: "formula", label: "Worked out by a formula", of: "Formula" } as const),
    !isColumn && ({ key: "shown_if", label: "Shown only on a condition", of: "Shown if" } as const),
    !isColumn &&
      ({ key: "required_if", label: "Required on a condition", of: "Required if" } as const),
  ].filter((each) => each !== false);
  return (
    <Block title="Formulas">
      {offered.map(({ key, label, of }) => {
        const Editor = key === "formula" ? FormulaField : ConditionField;
        // One that is switched on but not written yet is a space, which the checks point out.
        const write = (formula: string): void => type({ [key]: formula || " " });
        return (
          <div key={key} className="flex flex-col gap-2">
            <Switch
              label={label}
              checked={Boolean(value[key])}
              onChange={(isOn) => set({ [key]: isOn ? " " : undefined })}
            />
            {value[key] && (
              <Editor label={of} facts={facts} value={value[key].trimStart()} onChange={write} />
            )}
            {key === "formula" && value.formula && !isColumn && (
              <Note>To show it on a form while people type, have that action ask for it.</Note>
            )}
          </div>
        );
      })}
    </Block>
  );
}

export function FieldPanel({ path }: { path: Path }): ReactNode {
  const { store } = useOpenWorkflow();
  const part = usePart<FormField>(path);
  const outer = usePart<FormField>(path.slice(0, 2)).value;
  const { value: field, set } = part;
  const isColumn = path.length > 2;
  return (
    <>
      <PartHeading
        path={path}
        kind={isColumn ? "column" : "field"}
        parent={isColumn ? titleOf(outer) : "All fields"}
        onUp={() => store.setState({ selection: path.slice(0, -2) })}
      />
      <Block>
        <Naming path={path} />
        <Field label="Type">
          <Select
            options={(isColumn ? COLUMN_TYPES : FIELD_TYPES).map((value) => ({
              value,
              label: TYPE_LOOKS[value].note,
            }))}
            value={field.type}
            onChange={(type) => set(retypedField(field, type))}
          />
        </Field>
        {field.type === "money" && (
          <Field label="Currency">
            <Combobox
              options={CURRENCIES}
              value={field.currency}
              onChange={(currency) => set({ currency })}
            />
          </Field>
        )}
        {field.type === "string" && <TextSettings part={part} />}
        {isColumn ? (
          <Switch
            label="A line may leave it empty"
            checked={field.optional ?? false}
            onChange={(isOn) => set({ optional: isOn || undefined })}
          />
        ) : (
          <HelpText part={part} hint="Shown under the field." />
        )}
        <OwnProblems path={path} beside={["name"]} />
      </Block>
      {field.type === "list" && <Columns part={part} />}
      <Formulas part={part} />
      <Block title="Checks">
        <ValidationsEditor field={part} />
      </Block>
    </>
  );
}
