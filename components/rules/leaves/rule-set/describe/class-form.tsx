"use client";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import {
  acceptable,
  accepted,
  withClass,
  withEntry,
  type ClassNeeds,
} from "@/lib/domain/rules/leaves/rule-set/descriptions";
import { describePlace } from "@engine/drools/error";
import { findMapping } from "@engine/drools/mappings";
import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { DraftInput, splitNames } from "../draft-input";
import { SettingGroup } from "../setting-group";
import type { SettingsProps } from "../settings-props";
import { ConstantsSection } from "./constants-section";
import { FieldsSection } from "./fields-section";
import { MemberRow, NameAdder, type SectionProps } from "./form-parts";
import { MakingSection } from "./making-section";
import { MethodsSection } from "./methods-section";

export const NO_CLASS = "Class unknown";

/** Asks what one class does, in the sections that the rules' use of it calls for. */
export function ClassForm({
  needs,
  fields: descriptions,
  outline,
  change,
}: SettingsProps & { needs: ClassNeeds }): ReactNode {
  const { name, uses } = needs;
  const stored = findMapping(descriptions.classes, name);
  const section: SectionProps = {
    needs,
    described: stored ?? {},
    descriptions,
    outline,
    change,
    changeClass: (changes, merge) =>
      change(withClass(descriptions, name, changes), merge && `${name} ${merge}`),
  };
  const hasConstants = stored?.enum !== undefined || uses.some(({ kind }) => kind === "constant");
  const hasObjects = uses.some(({ kind, state, isStatic }) => {
    const isOfEnum = kind === "field" && state === "lacking";
    return kind !== "constant" && !isStatic && !isOfEnum;
  });
  const isObject = name !== "" && !stored?.enum && (hasObjects || uses.length === 0);
  return (
    <div className="flex flex-col gap-4">
      <div className="flex items-start justify-between gap-2">
        <div className="min-w-0">
          <h3 className="text-base font-medium wrap-anywhere">{name || NO_CLASS}</h3>
          <p className="text-xs text-muted">
            {uses[0] ? `First use: ${describePlace(uses[0].at)}` : "No rule names it."}
          </p>
        </div>
        {stored && (
          <Button
            size="sm"
            variant="ghost"
            icon={<Trash2 />}
            onClick={() => change({ classes: withEntry(descriptions.classes, name, undefined) })}
          >
            Clear
          </Button>
        )}
      </div>
      {isObject && <Guess {...section} />}
      {(hasConstants ||
        (name !== "" && !hasObjects && !uses.some((x) => x.isStatic && x.name !== "valueOf"))) && (
        <ConstantsSection {...section} />
      )}
      {isObject && <FieldsSection {...section} />}
      <MethodsSection {...section} />
      <MakingSection {...section} />
      {isObject && <FamilySection {...section} />}
    </div>
  );
}

function Guess({ needs, descriptions, change }: SectionProps): ReactNode {
  const open = acceptable(needs);
  if (open.length === 0) return null;
  const fields = open.filter(({ kind }) => kind === "field").map(({ name }) => name);
  const beliefs = [
    fields.length > 0 && `the facts bring ${fields.join(", ")}, with no default or calculation`,
    open.some(({ kind }) => kind === "class") && `${needs.name} has no subclasses or defaults`,
    open.some(({ kind }) => kind === "builder") && "its builder only sets fields",
  ];
  return (
    <Callout
      tone={open.some(({ state }) => state === "guessed") ? "warning" : "neutral"}
      action={
        <Button size="sm" onClick={() => change(accepted(descriptions, needs))}>
          That is right
        </Button>
      }
    >
      Floe assumes that {beliefs.filter(Boolean).join(", and that ")}. If not, say so below.
    </Callout>
  );
}

function FamilySection({
  needs: { name },
  described,
  descriptions,
  change,
  changeClass,
}: SectionProps): ReactNode {
  const children = Object.entries(descriptions.classes ?? {}).filter(([, x]) =>
    x.extends?.includes(name),
  );
  function addChild(child: string): void {
    const parents = new Set([...(findMapping(descriptions.classes, child)?.extends ?? []), name]);
    change(withClass(withClass(descriptions, name, {}), child, { extends: [...parents] }));
  }
  return (
    <SettingGroup
      title="Related classes"
      hint="A rule about a class also matches the facts of its subclasses."
    >
      <MemberRow name="extends">
        <DraftInput
          size="sm"
          aria-label={`What ${name} extends`}
          placeholder="Its superclass and interfaces, with commas"
          value={described.extends?.join(", ") ?? ""}
          onChange={(text) =>
            changeClass({ extends: text ? splitNames(text) : undefined }, "extends")
          }
        />
      </MemberRow>
      <MemberRow name="subclasses">
        {children.length > 0 && (
          <p className="pt-1 wrap-anywhere">{children.map(([child]) => child).join(", ")}</p>
        )}
        <NameAdder label={`A subclass of ${name}`} onAdd={addChild} />
      </MemberRow>
    </SettingGroup>
  );
}
