"use client";
import { Combobox } from "@/components/ui/combobox";
import { Select } from "@/components/ui/select";
import {
  classNeeds,
  withEntry,
  withoutUndefined,
} from "@/lib/domain/rules/leaves/rule-set/descriptions";
import { kindOfType } from "@/lib/domain/rules/leaves/rule-set/typed-value";
import { defaultValue } from "@engine/drools/java/types";
import { findMapping, type FieldDescription } from "@engine/drools/mappings";
import type { ReactNode } from "react";
import { SettingGroup } from "../setting-group";
import { Controls, FormulaInput, MemberRow, NameAdder, type SectionProps } from "./form-parts";
import { ValueInput } from "./value-input";

const SOURCES = [
  { value: "", label: "Not described here" },
  { value: "facts", label: "Comes with the facts" },
  { value: "formula", label: "Is calculated" },
];

/** Stands for no type. */
const ANY = "?";
const TYPES = [
  { value: ANY, label: "Any kind of value" },
  { value: "String", label: "Text", description: "String" },
  { value: "int", label: "Whole number", description: "int or long, which start at 0" },
  { value: "double", label: "Number", description: "double, which starts at 0" },
  { value: "boolean", label: "True or false", description: "boolean, which starts as false" },
  { value: "Integer", label: "Whole number, or none", description: "Integer or Long" },
  { value: "Double", label: "Number, or none", description: "Double" },
  { value: "BigDecimal", label: "Exact decimal", description: "BigDecimal" },
  { value: "Date", label: "Date" },
  { value: "List", label: "List" },
  { value: "Set", label: "Set" },
  { value: "Map", label: "Map" },
];

export function FieldsSection(props: SectionProps): ReactNode {
  const { needs, described, changeClass } = props;
  const used = needs.uses.filter(({ kind }) => kind === "field").map(({ name }) => name);
  const names = [...new Set([...used, ...Object.keys(described.fields ?? {})])];
  return (
    <SettingGroup
      title="Fields"
      hint="A calculated field is a getter with code in it. Its formula can use the other fields by name."
    >
      {names.map((name) => (
        <FieldRow key={name} {...props} name={name} />
      ))}
      <NameAdder
        label="Another field"
        onAdd={(name) =>
          names.includes(name) || changeClass({ fields: withEntry(described.fields, name, {}) })
        }
      />
    </SettingGroup>
  );
}

function FieldRow(props: SectionProps & { name: string }): ReactNode {
  const { name, needs, described, descriptions, outline, changeClass } = props;
  const field = findMapping(described.fields, name);
  const shown = `${needs.name}.${name}`;
  function store(next: FieldDescription | undefined): void {
    changeClass(
      { fields: withEntry(described.fields, name, next && withoutUndefined(next)) },
      shown,
    );
  }
  function chooseSource(source: string): void {
    if (source === "formula") store({ ...field, default: undefined, formula: "" });
    else store(source ? { ...field, formula: undefined } : undefined);
  }
  const classTypes = classNeeds(outline.uses, descriptions).flatMap(({ name: type }) =>
    type
      ? [
          { value: type, label: type },
          { value: `List<${type}>`, label: `List of ${type}` },
        ]
      : [],
  );
  return (
    <MemberRow name={name}>
      <Controls>
        <Select
          size="sm"
          aria-label={`Where ${shown} comes from`}
          options={SOURCES}
          value={field ? (field.formula === undefined ? "facts" : "formula") : ""}
          onChange={chooseSource}
        />
        {field && (
          <Combobox
            size="sm"
            allowCustom
            aria-label={`Type of ${shown}`}
            options={[...TYPES, ...classTypes]}
            value={field.type ?? ANY}
            onChange={(type) =>
              store({
                ...field,
                default: kindOfType(type) === kindOfType(field.type) ? field.default : undefined,
                type: type === ANY ? undefined : type,
              })
            }
          />
        )}
      </Controls>
      {field?.formula !== undefined && (
        <FormulaInput
          name={shown}
          value={field.formula}
          example="grams > 1000"
          outline={outline}
          onChange={(formula) => store({ ...field, formula })}
        />
      )}
      {field && field.formula === undefined && (
        <ValueInput
          label={`Default of ${shown}`}
          placeholder={`Its default (now ${defaultValue(field.type) ?? "none"})`}
          kind={kindOfType(field.type)}
          value={field.default}
          onChange={(value) => store({ ...field, default: value })}
        />
      )}
    </MemberRow>
  );
}
