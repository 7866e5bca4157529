"use client";
import { Button } from "@/components/ui/button";
import { Select } from "@/components/ui/select";
import type { JavaUse } from "@engine/drools/compile/context";
import { lowerFirst } from "@engine/drools/java/properties";
import { numberIn } from "@engine/drools/java/value";
import { findMapping, type MethodMapping } from "@engine/drools/mappings";
import type { Json } from "@engine/json";
import { useState, type ReactNode } from "react";
import { DraftInput, splitNames } from "./draft-input";
import { SettingGroup, SettingRow } from "./setting-group";
import type { SettingsProps } from "./settings-props";

type RowProps = SettingsProps & { use: JavaUse };

const UNMAPPED = { value: "", label: "Choose what it does…" };
const PRINT = { value: "print", label: "Only writes to the log" };
const GET = { value: "get", label: "Gives the value of" };
const CHANGES = [
  { value: "add", label: "Adds the number to" },
  { value: "subtract", label: "Subtracts the number from" },
  { value: "append", label: "Appends the value to" },
  { value: "remove", label: "Removes the value from" },
  { value: "set", label: "Stores the value in" },
];

/** Asks what the application's methods, constructors and constants do. */
export function JavaMappings(props: SettingsProps): ReactNode {
  const { outline, fields } = props;
  const [showsEnums, setShowsEnums] = useState(false);
  const [mappedAtFirst] = useState(fields.constants);
  if (outline.uses.length === 0) return null;
  const isEnum = (use: JavaUse): boolean =>
    !use.needsMapping && findMapping(mappedAtFirst, use.name) === undefined;
  const enums = outline.uses.filter(isEnum);
  return (
    <SettingGroup
      title="Java that these rules use"
      hint="Floe does not have your Java classes. Say what each of these stands for."
    >
      {[...outline.uses.filter((use) => !isEnum(use)), ...(showsEnums ? enums : [])].map((use) => {
        const Row = ROWS[use.kind];
        return <Row key={`${use.kind} ${use.name}`} {...props} use={use} />;
      })}
      {enums.length > 0 && !showsEnums && (
        <div className="flex items-center justify-between gap-2">
          <p className="min-w-0 wrap-anywhere text-muted">
            Constants such as <bdi className="font-mono text-xs">{enums[0]?.name}</bdi> are read as
            text.
          </p>
          <Button size="sm" onClick={() => setShowsEnums(true)}>
            Give them values
          </Button>
        </div>
      )}
    </SettingGroup>
  );
}

function MethodRow({ use, fields, change }: RowProps): ReactNode {
  const { name } = use;
  const [verb = "", target] = Object.entries(findMapping(fields.methods, name) ?? {})[0] ?? [];
  // applyDiscount most likely concerns a discount.
  const field =
    typeof target === "string" ? target : lowerFirst(name.replace(/^[a-z]+(?=[A-Z])/, ""));
  const onObject = name.includes(".") ? [] : [...(use.arguments === 1 ? CHANGES : []), GET];
  function map(chosen: string, to: string): void {
    const mapping = { [chosen]: chosen === "print" || to } as MethodMapping;
    change({ methods: withEntry(fields.methods, name, chosen ? mapping : undefined) }, name);
  }
  return (
    <SettingRow name={`${name}(${use.arguments > 0 ? "…" : ""})`}>
      <Select
        size="sm"
        aria-label={`What ${name} does`}
        options={[UNMAPPED, ...onObject, PRINT]}
        value={verb}
        onChange={(chosen) => map(chosen, field)}
      />
      {typeof target === "string" && (
        <DraftInput
          size="sm"
          aria-label={`Field for ${name}`}
          value={field}
          onChange={(text) => text && map(verb, text)}
        />
      )}
    </SettingRow>
  );
}

function ConstantRow({ use: { name, needsMapping }, fields, change }: RowProps): ReactNode {
  const value = findMapping(fields.constants, name);
  return (
    <SettingRow name={name}>
      <DraftInput
        size="sm"
        aria-label={`Value of ${name}`}
        placeholder={needsMapping ? "Its number" : `The text ${name.split(".").at(-1)}`}
        value={value === undefined ? "" : typeof value === "string" ? value : JSON.stringify(value)}
        onChange={(text) =>
          change({ constants: withEntry(fields.constants, name, valueOf(text)) }, name)
        }
      />
    </SettingRow>
  );
}

function ConstructorRow({ use, fields, change }: RowProps): ReactNode {
  const { name } = use;
  function map(text: string): void {
    const names = text ? splitNames(text) : undefined;
    change({ constructors: withEntry(fields.constructors, name, names) }, name);
  }
  return (
    <SettingRow name={`new ${name}(…)`}>
      <DraftInput
        size="sm"
        aria-label={`Fields of new ${name}`}
        placeholder={
          use.arguments === 1 ? "The field it fills" : `${use.arguments} fields, with commas`
        }
        value={findMapping(fields.constructors, name)?.join(", ") ?? ""}
        onChange={map}
      />
    </SettingRow>
  );
}

const ROWS = { method: MethodRow, constant: ConstantRow, constructor: ConstructorRow };

function valueOf(text: string): Json | undefined {
  if (text === "true" || text === "false") return text === "true";
  return Number.isFinite(numberIn(text)) ? numberIn(text) : text || undefined;
}

function withEntry<Entry>(
  entries: Record<string, Entry> | undefined,
  name: string,
  entry: Entry | undefined,
): Record<string, Entry> | undefined {
  const others = Object.entries(entries ?? {}).filter(([key]) => key !== name);
  const all = entry === undefined ? others : [...others, [name, entry] as const];
  return all.length > 0 ? Object.fromEntries(all) : undefined;
}
