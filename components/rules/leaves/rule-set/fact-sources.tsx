"use client";
import { Combobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import type { SearchOption } from "@/components/ui/option-search";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { ALL_FACTS, INSERTED_KEY, usualPaths } from "@engine/leaves/rule-set/fields";
import type { ReactNode } from "react";
import { DraftInput, splitNames } from "./draft-input";
import { SettingGroup, SettingRow } from "./setting-group";
import type { SettingsProps } from "./settings-props";

/** Stands for no choice. No fact is called this, as a path cannot be just a dot. */
const USUAL = ".";

/** The objects and lists among the app's facts. */
function containersOf(facts: readonly Fact[]): SearchOption[] {
  const paths = facts.flatMap(({ path, type }) => {
    const parts = path.split(".");
    const depth = type === "list" || type === "object" ? parts.length : parts.length - 1;
    return parts.slice(0, depth).map((_, at) => parts.slice(0, at + 1).join("."));
  });
  return [...new Set(paths)].map((path) => ({ value: path, label: path }));
}

function usual(paths: string[]): SearchOption {
  return { value: USUAL, label: paths.slice(0, 2).join(" or "), description: "Found by its name" };
}

/** Chooses which of a run's facts the rules see, and where their results go. */
export function FactSources({ fields, outline, facts, change }: SettingsProps): ReactNode {
  const { facts: feeds = [], globals = [] } = fields;
  const types = [...new Set([...outline.matchedTypes, ...feeds.map(({ type }) => type)])];
  if (types.length + outline.globals.length + outline.insertedTypes.length === 0) return null;
  const containers = containersOf(facts);

  function feed(type: string, path: string): void {
    const others = feeds.filter((each) => each.type !== type);
    change({ facts: path === USUAL ? others : [...others, { type, path }] });
  }
  function place(name: string, path: string): void {
    const others = globals.filter((each) => each.name !== name);
    change({ globals: path === USUAL ? others : [...others, { name, path }] });
  }
  return (
    <SettingGroup
      title="Facts"
      hint="An object is one fact, and a list is many. Changes are written back there."
    >
      {types.map((type) => (
        <SettingRow key={type} name={type}>
          <Combobox
            size="sm"
            allowCustom
            aria-label={`Where ${type} comes from`}
            options={[
              usual(usualPaths(type)),
              ...containers,
              { value: ALL_FACTS, label: "All the facts, as one" },
            ]}
            value={feeds.find((each) => each.type === type)?.path ?? USUAL}
            onChange={(path) => feed(type, path)}
          />
        </SettingRow>
      ))}
      {outline.globals.map(({ name }) => (
        <SettingRow key={name} name={`global ${name}`}>
          <Combobox
            size="sm"
            allowCustom
            aria-label={`Where the global ${name} lies`}
            options={[usual([name]), ...facts.map(({ path }) => ({ value: path, label: path }))]}
            value={globals.find((each) => each.name === name)?.path ?? USUAL}
            onChange={(path) => place(name, path)}
          />
        </SettingRow>
      ))}
      {outline.insertedTypes.length > 0 && (
        <Field
          label="Put new facts under"
          hint="A new fact joins its type's list. Without one, it goes here, by type."
        >
          <DraftInput
            size="sm"
            placeholder={INSERTED_KEY}
            value={fields.insertedKey ?? ""}
            onChange={(text) => change({ insertedKey: text || undefined }, "insertedKey")}
          />
        </Field>
      )}
    </SettingGroup>
  );
}

/** Rules in a group fire only once it has focus, which in Drools the application gives. */
export function StartingFocus({ fields, outline, change }: SettingsProps): ReactNode {
  const groups = [...new Set(outline.rules.flatMap(({ agendaGroup }) => agendaGroup ?? []))];
  if (groups.length === 0 && !fields.focus?.length) return null;
  return (
    <SettingGroup title="Agenda groups">
      <Field
        label="Start with"
        optional
        hint={`A group's rules fire only when it has focus. List groups in the order to run them: ${groups.slice(0, 10).join(", ")}.`}
      >
        <DraftInput
          size="sm"
          value={fields.focus?.toReversed().join(", ") ?? ""}
          onChange={(text) =>
            change({ focus: text ? splitNames(text).reverse() : undefined }, "focus")
          }
        />
      </Field>
    </SettingGroup>
  );
}
