import { Combobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import { Link } from "@/components/ui/link";
import { Select, type SelectOption } from "@/components/ui/select";
import type { Action, ActionType } from "@/lib/domain/workflows/definition";
import { retyped } from "@/lib/domain/workflows/edit/changes";
import { followsArrows, localDestination } from "@/lib/domain/workflows/transitions";
import type { ReactNode } from "react";
import { useDefinition, useDesigner } from "../designer/designer-context";
import { namedOptions } from "./controls";
import { HttpFields } from "./http-fields";
import { NameList } from "./name-list";
import { RoutesEditor } from "./routes-editor";
import { TargetFields, useTargetType } from "./target-fields";
import type { Part } from "./use-part";

const TYPES: SelectOption<ActionType>[] = [
  { value: "local", label: "Goes straight to a state" },
  { value: "rule", label: "Asks a rule where to go" },
  { value: "http", label: "Sends an HTTP request, and reads its answer" },
  { value: "hook_url", label: "Calls a hook, which says where to go" },
  { value: "redis", label: "Asks through Redis where to go" },
];

function RuleField({ part: { value, set, errorOf } }: { part: Part<Action> }): ReactNode {
  const app = useDesigner((state) => state.app);
  const rules = useDesigner((state) => state.surroundings.rules);
  const isListed = rules.some(({ id }) => id === value.rule);
  const page = `/apps/${app}/rules${value.rule ? `/${value.rule}` : ""}`;
  const hint = (
    <>
      It reads and sets the fields by their names, and may set <code>next_state</code> to a state’s
      name.{" "}
      <Link href={page} target="_blank" className="link">
        Open the rule
      </Link>
    </>
  );
  return (
    <Field label="Rule" hint={hint} error={errorOf("rule")}>
      <Combobox
        placeholder="Choose a published rule…"
        emptyText="No published rule matches. Publish one under Rules."
        options={rules.map(({ id, name }) => ({ value: String(id), label: name || `Rule ${id}` }))}
        value={value.rule === undefined ? undefined : `${isListed ? "" : "Rule "}${value.rule}`}
        onChange={(id) => set({ rule: Number(id) })}
      />
    </Field>
  );
}

/** Who decides where the action leads, and all that this needs. */
export function ActionOutcome({
  part,
  keepsType,
}: {
  part: Part<Action>;
  keepsType?: boolean;
}): ReactNode {
  const definition = useDefinition();
  const { value: action, set, path } = part;
  const type = useTargetType(action);
  const states = namedOptions(definition.states, action.next_state);
  return (
    <>
      {!action.vote && !keepsType && (
        <Select
          aria-label="What happens"
          placeholder={type ? undefined : "As its alias says"}
          options={TYPES}
          value={(type ?? "") as ActionType}
          onChange={(next) => set(retyped(definition, action, next))}
        />
      )}
      {type === "rule" && <RuleField part={part} />}
      <TargetFields path={path} type={type} />
      {type === "http" && <HttpFields part={part} />}
      {(followsArrows(action) || (type === "rule" && action.next_state)) && (
        <RoutesEditor part={part} />
      )}
      {followsArrows(action) ? (
        <Field label={action.routes?.length ? "Otherwise it leads to" : "Leads to"}>
          <Select
            options={states}
            value={localDestination(definition, action)}
            onChange={(name) => set({ next_state: name })}
          />
        </Field>
      ) : (
        <NameList
          label="May lead to"
          none={
            type === "rule" && action.automatic && action.next_state
              ? "No other state"
              : "Any state"
          }
          hint="An answer that names another state fails the action."
          options={namedOptions(definition.states).map((option) => ({
            ...option,
            description: option.value,
          }))}
          values={action.next_states}
          onChange={(names) => set({ next_states: names.length > 0 ? names : undefined })}
        />
      )}
      {type === "rule" && (
        <Field label="If the rule names no state">
          <Select
            options={[{ value: "", label: "The action fails" }, ...states]}
            value={action.next_state ?? ""}
            onChange={(name) => set({ next_state: name || undefined })}
          />
        </Field>
      )}
      {type !== "local" && (
        <Field label="If it fails">
          <Select
            options={[
              { value: "", label: "The process waits for a retry" },
              ...namedOptions(definition.states, action.failure_state),
            ]}
            value={action.failure_state ?? ""}
            onChange={(name) => set({ failure_state: name || undefined })}
          />
        </Field>
      )}
      {(type === "hook_url" || type === "redis") && (
        <NameList
          label="Also send"
          none="Only what it asks for"
          options={[{ value: "*", label: "All fields" }, ...namedOptions(definition.fields)]}
          values={action.send_fields}
          onChange={(names) => set({ send_fields: names })}
        />
      )}
    </>
  );
}
