"use client";
import { Select } from "@/components/ui/select";
import { parameterNames, withEntry } from "@/lib/domain/rules/leaves/rule-set/descriptions";
import { qualified, type JavaUse } from "@engine/drools/compile/uses";
import { lowerFirst } from "@engine/drools/java/properties";
import { findMapping, type MethodMapping } from "@engine/drools/mappings";
import type { ReactNode } from "react";
import { DraftInput, splitNames } from "../draft-input";
import { SettingGroup } from "../setting-group";
import { Controls, FormulaInput, MemberRow, type SectionProps } from "./form-parts";

type RowProps = SectionProps & { use: JavaUse };

/** `count` is how many arguments it takes; without one, any number. */
const KINDS = [
  { value: "", label: "Choose what it does…", isStatic: true },
  { value: "formula", label: "Calculates an answer", isStatic: true },
  { value: "into", label: "Calculates a new value for" },
  { value: "add", label: "Adds the number to", count: 1 },
  { value: "subtract", label: "Subtracts the number from", count: 1 },
  { value: "append", label: "Appends the value to", count: 1 },
  { value: "remove", label: "Removes the value from", count: 1 },
  { value: "set", label: "Stores the value in", count: 1 },
  { value: "put", label: "Stores the key and value in", count: 2 },
  { value: "get", label: "Gives the value of" },
  { value: "print", label: "Only writes to the log", isStatic: true },
];

export function MethodsSection(props: SectionProps): ReactNode {
  const uses = props.needs.uses.filter(({ kind }) => kind === "method");
  if (uses.length === 0) return null;
  return (
    <SettingGroup
      title="Methods"
      hint="A formula can use the arguments and the object's fields by name."
    >
      {uses.map((use) => (
        <MethodRow key={`${use.name}/${use.arguments?.length}`} {...props} use={use} />
      ))}
    </SettingGroup>
  );
}

/** Where a method's description lies or is to go, and what messages then call it. */
function placeOf({ use, needs, described, descriptions, change, changeClass }: RowProps): {
  title: string;
  mapping?: MethodMapping;
  store: (mapping?: MethodMapping) => void;
} {
  const { name, owner } = use;
  const full = qualified(owner, name);
  const exact = `${name}/${use.arguments?.length}`;
  const has = (methods: typeof described.methods) => (key: string) =>
    findMapping(methods, key) !== undefined;
  const own = [exact, name].find(has(described.methods));
  const general = owner ? [full, name].find(has(descriptions.methods)) : name;
  if (own === undefined && general !== undefined) {
    const { methods } = descriptions;
    return {
      title: general,
      mapping: findMapping(methods, general),
      store: (mapping) => change({ methods: withEntry(methods, general, mapping) }, full),
    };
  }
  const isOverloaded = needs.uses.some(
    (other) => other !== use && other.name === name && other.kind === "method",
  );
  const key = own ?? (isOverloaded ? exact : name);
  return {
    title: full,
    mapping: findMapping(described.methods, key),
    store: (mapping) => changeClass({ methods: withEntry(described.methods, key, mapping) }, full),
  };
}

function kindAndField(mapping: MethodMapping | undefined): [kind: string, field?: string] {
  if (!mapping) return [""];
  if ("formula" in mapping) return mapping.into ? ["into", mapping.into] : ["formula"];
  return "print" in mapping ? ["print"] : (Object.entries(mapping)[0] as [string, string]);
}

function MethodRow(props: RowProps): ReactNode {
  const { use, outline } = props;
  const { name } = use;
  const { title, mapping, store } = placeOf(props);
  const [kind, field] = kindAndField(mapping);
  const computed = mapping && "formula" in mapping ? mapping : undefined;
  const parameters = computed?.parameters ?? parameterNames(use);
  const options = KINDS.filter(
    ({ isStatic, count = use.arguments?.length }) =>
      (isStatic || !use.isStatic) && count === use.arguments?.length,
  );

  // applyDiscount most likely concerns a discount.
  function choose(
    chosen: string,
    to = field ?? lowerFirst(name.replace(/^[a-z]+(?=[A-Z])/, "")),
  ): void {
    const formula = { parameters, formula: computed?.formula ?? "" };
    if (chosen === "formula" || chosen === "into")
      store(chosen === "into" ? { ...formula, into: to } : formula);
    else store(chosen ? ({ [chosen]: chosen === "print" || to } as MethodMapping) : undefined);
  }
  return (
    <MemberRow name={`${name}(${parameters.join(", ")})`}>
      <Controls>
        <Select
          size="sm"
          aria-label={`What ${name} does`}
          options={options}
          value={kind}
          onChange={(chosen) => choose(chosen)}
        />
        {field !== undefined && (
          <DraftInput
            size="sm"
            aria-label={`Field for ${name}`}
            value={field}
            onChange={(text) => text && choose(kind, text)}
          />
        )}
      </Controls>
      {computed && use.arguments?.length !== 0 && (
        <label className="grid grid-cols-[auto_minmax(0,1fr)] items-center gap-2 text-xs text-muted">
          Names of its arguments
          <DraftInput
            size="sm"
            aria-label={`Names of its arguments, for ${name}`}
            value={parameters.join(", ")}
            onChange={(text) => store({ ...computed, parameters: splitNames(text) })}
          />
        </label>
      )}
      {computed && (
        <FormulaInput
          name={title}
          value={computed.formula}
          example={parameters[0] ? `LEFT(${parameters[0]}, 2) = "10"` : "price * quantity"}
          outline={outline}
          onChange={(formula) => store({ ...computed, formula })}
        />
      )}
    </MemberRow>
  );
}
