import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { stateNamed, titleOf, type State, type Timer } from "@/lib/domain/workflows/definition";
import type { Path } from "@/lib/domain/workflows/problem";
import type { ReactNode } from "react";
import { useDefinition } from "../designer/designer-context";
import { namedOptions } from "./controls";
import { OwnProblems, PartHeading } from "./part-heading";
import { Block } from "./sections";
import { SetFields } from "./set-fields";
import { TimerTime } from "./timer-time";
import { usePart } from "./use-part";

export function TimerPanel({ path }: { path: Path }): ReactNode {
  const definition = useDefinition();
  const part = usePart<Timer>(path);
  const state = usePart<State>(path.slice(0, 2)).value;
  const { value: timer, set, errorOf } = part;
  const actions = [
    ...state.actions,
    ...(stateNamed(definition, timer.state_name ?? "")?.actions ?? []),
  ];
  return (
    <>
      <PartHeading path={path} kind="timer" parent={titleOf(state)} />
      <Block>
        <TimerTime part={part} />
        <OwnProblems path={path} beside={["state_name", "action_name"]} />
      </Block>
      <Block title="What happens">
        <Field label="Moves to" error={errorOf("state_name")}>
          <Select
            options={[
              { value: "", label: "Stays here" },
              ...namedOptions(definition.states, timer.state_name),
            ]}
            value={timer.state_name ?? ""}
            onChange={(name) => set({ state_name: name || undefined })}
          />
        </Field>
        <Field label="Takes the action" error={errorOf("action_name")}>
          <Select
            options={[{ value: "", label: "None" }, ...namedOptions(actions, timer.action_name)]}
            value={timer.action_name ?? ""}
            onChange={(name) => set({ action_name: name || undefined })}
          />
        </Field>
      </Block>
      <Block title="Set fields">
        <SetFields path={path} />
      </Block>
    </>
  );
}
