import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { READINGS } from "@/lib/domain/typed/doubt";
import type { ImportPreview } from "@/lib/rules/imports/tables/preview";
import type { ReactNode } from "react";
import type { FileImport } from "./use-import";

const CHOICES = {
  decimal: { point: "1,234.5", comma: "1.234,5" },
  dates: { "day-first": "31/01/2025", "month-first": "01/31/2025" },
  letterCase: READINGS.letterCase.choices,
  layout: READINGS.layout.choices,
  separator: { ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar" },
  encoding: {
    "utf-8": "UTF-8",
    "windows-1252": "Western European",
    "windows-1250": "Central European",
    "windows-1251": "Cyrillic",
    "windows-1253": "Greek",
    "windows-1254": "Turkish",
    "windows-1256": "Arabic and Persian",
    gb18030: "Simplified Chinese",
    big5: "Traditional Chinese",
    shift_jis: "Japanese",
    "euc-kr": "Korean",
  },
};

interface ReadingOptionsProps {
  state: FileImport;
  reading: NonNullable<ImportPreview["reading"]>;
}

/** Overrides what the reader found out for itself. */
export function ReadingOptions({ state, reading }: ReadingOptionsProps): ReactNode {
  const { options, change } = state;
  const choice = (
    label: string,
    name: keyof typeof CHOICES | "sheet",
    choices: Record<string, string>,
  ): ReactNode => (
    <Field label={label}>
      <Select
        options={Object.entries({ "": "Automatic", ...choices }).map(([value, text]) => ({
          value,
          label: text,
        }))}
        value={options[name] ?? ""}
        onChange={(value) =>
          change({
            [name]: value || undefined,
            ...(/sheet|separator|layout/.test(name) && {
              columns: undefined,
              keepRows: undefined,
              skipRows: undefined,
            }),
          })
        }
      />
    </Field>
  );
  return (
    <div className="grid grid-cols-[repeat(auto-fill,minmax(8.5rem,1fr))] gap-3">
      {reading.sheets.length > 1 &&
        choice("Sheet", "sheet", Object.fromEntries(reading.sheets.map((name) => [name, name])))}
      <Field label="Headings in row">
        <Input
          type="number"
          min={1}
          placeholder={String(reading.layout?.headerRow ?? "")}
          value={options.headerRow ?? ""}
          onChange={({ target }) =>
            change({
              headerRow: Math.max(0, Math.trunc(target.valueAsNumber)) || undefined,
              columns: undefined,
            })
          }
        />
      </Field>
      {choice("Numbers", "decimal", CHOICES.decimal)}
      {choice("Dates", "dates", CHOICES.dates)}
      {choice("Layout", "layout", CHOICES.layout)}
      {choice("Texts", "letterCase", CHOICES.letterCase)}
      {reading.separator && choice("Separator", "separator", CHOICES.separator)}
      {reading.encoding && choice("Encoding", "encoding", CHOICES.encoding)}
    </div>
  );
}
