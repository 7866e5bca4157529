"use client";
import { Field } from "@/components/ui/field";
import { Segmented } from "@/components/ui/segmented";
import { withEntry } from "@/lib/domain/rules/leaves/rule-set/descriptions";
import { qualified } from "@engine/drools/compile/uses";
import { findMapping } from "@engine/drools/mappings";
import type { Json } from "@engine/json";
import type { ReactNode } from "react";
import { DraftInput, splitNames } from "../draft-input";
import { SettingGroup } from "../setting-group";
import { MemberRow, NameAdder, type SectionProps } from "./form-parts";
import { ValueInput } from "./value-input";

const KINDS = [
  { value: "values", label: "Each has a value" },
  { value: "enum", label: "They are an enum" },
];

export function ConstantsSection(props: SectionProps): ReactNode {
  const { needs, described, changeClass } = props;
  const used = needs.uses.filter(({ kind }) => kind === "constant").map(({ name }) => name);
  function choose(kind: string): void {
    const constants = Object.fromEntries(used.map((name) => [name, {}]));
    changeClass({ enum: kind === "enum" ? constants : undefined });
  }
  return (
    <SettingGroup
      title="Constants"
      hint="In the facts, an enum's constant is its own name as text. Any other constant needs its value."
    >
      {needs.name && (
        <div className="self-start">
          <Segmented
            label={`What the constants of ${needs.name} are`}
            options={KINDS}
            value={described.enum ? "enum" : "values"}
            onChange={choose}
          />
        </div>
      )}
      {described.enum ? (
        <EnumConstants {...props} used={used} />
      ) : (
        used.map((name) => <ConstantRow key={name} {...props} name={name} />)
      )}
    </SettingGroup>
  );
}

function ConstantRow({
  name,
  needs,
  descriptions: { constants },
  change,
}: SectionProps & { name: string }): ReactNode {
  const shown = qualified(needs.name, name);
  const key = [shown, name].find((each) => findMapping(constants, each) !== undefined) ?? shown;
  return (
    <MemberRow name={name}>
      <ValueInput
        label={`Value of ${shown}`}
        placeholder="Its value"
        value={findMapping(constants, key)}
        onChange={(value) => change({ constants: withEntry(constants, key, value) }, shown)}
      />
    </MemberRow>
  );
}

function EnumConstants({
  used,
  needs,
  described,
  changeClass,
}: SectionProps & { used: string[] }): ReactNode {
  const constants = described.enum ?? {};
  const names = Object.keys(constants);
  const unlisted = used.filter((name) => !names.includes(name));
  const usedFields = needs.uses.filter(({ kind }) => kind === "field").map(({ name }) => name);
  const fields = [
    ...new Set([
      ...usedFields,
      ...Object.keys(described.fields ?? {}),
      ...Object.values(constants).flatMap(Object.keys),
    ]),
  ];

  /** One that has values stays while its name is being moved or retyped. */
  function list(text: string): void {
    const valued = names.filter((name) => Object.keys(constants[name] ?? {}).length > 0);
    const listed = [...new Set([...splitNames(text), ...valued])];
    changeClass(
      { enum: Object.fromEntries(listed.map((x) => [x, findMapping(constants, x) ?? {}])) },
      "enum",
    );
  }
  function give(name: string, field: string, value: Json | undefined): void {
    const values = withEntry(constants[name], field, value) ?? {};
    changeClass({ enum: withEntry(constants, name, values) }, `${name}.${field}`);
  }
  return (
    <>
      <Field
        label="All its constants"
        hint="With commas, in the same order as in Java. Rules that compare with < or > go by it."
        error={unlisted.length > 0 ? `The rules also use ${unlisted.join(", ")}.` : undefined}
      >
        <DraftInput size="sm" value={names.join(", ")} onChange={list} />
      </Field>
      {fields.flatMap((field) =>
        names.map((name) => (
          <MemberRow key={`${name}.${field}`} name={`${name}.${field}`}>
            <ValueInput
              label={`Value of ${needs.name}.${name}.${field}`}
              placeholder={`The ${field} of ${name}`}
              value={findMapping(constants[name], field)}
              onChange={(value) => give(name, field, value)}
            />
          </MemberRow>
        )),
      )}
      <NameAdder
        label="A field that each has"
        onAdd={(field) =>
          fields.includes(field) || changeClass({ fields: withEntry(described.fields, field, {}) })
        }
      />
    </>
  );
}
