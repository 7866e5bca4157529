import { Combobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import type { ChildStart, ChildStep, State } from "@/lib/domain/workflows/definition";
import { titleAmong } from "@/lib/domain/workflows/edit/wording";
import { factsInState, factsOfFields } from "@/lib/domain/workflows/field-facts";
import type { Path } from "@/lib/domain/workflows/problem";
import { factText } from "@engine/formula/syntax/print";
import type { ReactNode } from "react";
import { useDefinition, useDesigner } from "../designer/designer-context";
import { AddButton, ItemBox, namedOptions, Note, Removable } from "./controls";
import { FormulaField } from "./formula-fields";
import { Block } from "./sections";
import { NeedsField } from "./task-fields";
import { usePart } from "./use-part";

function StartFields({ path }: { path: Path }): ReactNode {
  const definition = useDefinition();
  const workflows = useDesigner((state) => state.surroundings.workflows) ?? [];
  const { value: start, set } = usePart<ChildStart>(path);
  const given = usePart<Record<string, string | undefined>>([...path, "fields"]);
  const state = usePart<State>(path.slice(0, 2)).value;
  const child = workflows.find(({ name }) => name === start.workflow);
  const lists = definition.fields.filter(({ type }) => type === "list");
  const factsFor = (each?: string): ReturnType<typeof factsInState> => [
    ...factsOfFields(lists.find(({ name }) => name === each)?.columns ?? [], {
      path: "item",
      label: "Item",
    }),
    ...factsInState(definition, { ...state, children: undefined }),
  ];
  function likely(name: string, each = start.each): string {
    const fact = factsFor(each).find(({ path }) => [`item.${name}`, name].includes(path));
    return fact ? factText(fact.path) : "";
  }

  /** Also gives the first action what it demands, from a column or field of the same name. */
  function change(changed: Partial<ChildStart>): void {
    const { workflow, action, each = "", fields } = { ...start, ...changed };
    const demanded = workflows
      .find(({ name }) => name === workflow)
      ?.firstActions.find(({ name }) => name === action)?.required_fields;
    const found = (demanded ?? [])
      .map((name) => [name, likely(name, each)] as const)
      .filter(([, formula]) => formula !== "");
    set({ ...changed, fields: { ...Object.fromEntries(found), ...fields } });
  }

  function choose(workflow: string): void {
    const action = workflows.find(({ name }) => name === workflow)?.firstActions[0]?.name;
    change({ workflow, fields: {}, action });
  }

  return (
    <>
      <Field label="Workflow">
        <Select
          placeholder="Choose a deployed workflow…"
          options={namedOptions(
            workflows.map(({ name, title }) => ({ name, meta: { title } })),
            start.workflow,
          )}
          value={start.workflow ?? ""}
          onChange={choose}
        />
      </Field>
      <Field label="How often">
        <Select
          options={[
            { value: "", label: "Once" },
            ...namedOptions(lists, start.each).map(({ value, label }) => ({
              value,
              label: `For each item of ${label}`,
            })),
          ]}
          value={start.each ?? ""}
          onChange={(each) => change({ each: each || undefined })}
        />
      </Field>
      <Field label="Its first action">
        <Select
          options={[
            { value: "", label: "Is left to people" },
            ...namedOptions(child?.firstActions ?? [], start.action),
          ]}
          value={start.action ?? ""}
          onChange={(action) => change({ action: action || undefined })}
        />
      </Field>
      {Object.entries(start.fields).map(([name, formula]) => (
        <Removable
          key={name}
          label={`Do not give ${name}`}
          onRemove={() => given.set({ [name]: undefined })}
        >
          <FormulaField
            label={titleAmong(child?.fields ?? [], name)}
            facts={factsFor(start.each)}
            value={formula}
            onChange={(next) => given.type({ [name]: next })}
          />
        </Removable>
      ))}
      <Combobox
        aria-label="Give it a field"
        placeholder="Give it a field…"
        options={namedOptions(
          (child?.fields ?? []).filter(({ name }) => !Object.hasOwn(start.fields, name)),
        )}
        onChange={(name) => given.set({ [name]: likely(name) })}
      />
    </>
  );
}

export function ChildrenFields({ path }: { path: Path }): ReactNode {
  const { value: step, set } = usePart<ChildStep>(path);
  return (
    <Block title="What it starts">
      {step.start.map((_start, index) => (
        <ItemBox
          key={index}
          title={`Workflow ${index + 1}`}
          onRemove={() => set({ start: step.start.toSpliced(index, 1) })}
        >
          <StartFields path={[...path, "start", index]} />
        </ItemBox>
      ))}
      <AddButton onClick={() => set({ start: [...step.start, { fields: {} }] })}>
        Add workflow
      </AddButton>
      <NeedsField
        label="Goes on at the end of"
        value={step.needs}
        onChange={(needs) => set({ needs })}
      />
      <Note>
        The rest are then cancelled. A condition on the way out can read how the others ended.
      </Note>
    </Block>
  );
}
