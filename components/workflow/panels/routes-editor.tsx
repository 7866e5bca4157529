import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import type { Action, Route, State } from "@/lib/domain/workflows/definition";
import { factsInState } from "@/lib/domain/workflows/field-facts";
import type { Path } from "@/lib/domain/workflows/problem";
import { localDestination } from "@/lib/domain/workflows/transitions";
import type { ReactNode } from "react";
import { useDefinition, useDesigner } from "../designer/designer-context";
import { AddButton, ItemBox, namedOptions } from "./controls";
import { ConditionField } from "./formula-fields";
import { usePart, type Part } from "./use-part";

/** What the formulas of the action at this path can read. */
export function useActionFacts(path: Path): Fact[] {
  const workflows = useDesigner((state) => state.surroundings.workflows);
  return factsInState(useDefinition(), usePart<State>(path.slice(0, 2)).value, workflows);
}

function RouteFields({ path }: { path: Path }): ReactNode {
  const { value: route, set, type } = usePart<Route>(path);
  return (
    <>
      <ConditionField
        label="If"
        facts={useActionFacts(path)}
        value={route.when}
        onChange={(when) => type({ when })}
      />
      <Field label="Then it leads to">
        <Select
          options={namedOptions(useDefinition().states, route.next_state)}
          value={route.next_state}
          onChange={(next_state) => set({ next_state })}
        />
      </Field>
    </>
  );
}

/** An action's arrows with conditions. The first that holds is followed. */
export function RoutesEditor({
  part: { path, value: action, set },
}: {
  part: Part<Action>;
}): ReactNode {
  const { routes = [] } = action;
  const usual = localDestination(useDefinition(), action);
  return (
    <>
      {routes.map((_route, index) => (
        <ItemBox
          key={`${routes.length} ${index}`}
          title={`Condition ${index + 1}`}
          onRemove={() =>
            set({ routes: routes.length > 1 ? routes.toSpliced(index, 1) : undefined })
          }
        >
          <RouteFields path={[...path, "routes", index]} />
        </ItemBox>
      ))}
      <AddButton onClick={() => set({ routes: [...routes, { when: "", next_state: usual }] })}>
        Add condition
      </AddButton>
    </>
  );
}
