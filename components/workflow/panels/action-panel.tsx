import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { Switch } from "@/components/ui/switch";
import { titleOf, type Action, type State } from "@/lib/domain/workflows/definition";
import { titleAmong } from "@/lib/domain/workflows/edit/wording";
import type { Path } from "@/lib/domain/workflows/problem";
import { listed } from "@engine/words";
import type { ReactNode } from "react";
import { useDefinition } from "../designer/designer-context";
import { ActionFormFields } from "./action-form-fields";
import { ActionOutcome } from "./action-outcome";
import { HelpText } from "./controls";
import { Naming } from "./naming";
import { OwnProblems, PartHeading } from "./part-heading";
import { RolesField } from "./roles-field";
import { Block, FoldedBlock } from "./sections";
import { SetFields } from "./set-fields";
import { usePart } from "./use-part";

const SHOWN_BESIDE = [
  "name",
  "rule",
  "url",
  "headers",
  "channel",
  "response_channel",
  "redis_instance",
  "alias_name",
];

const VOTE_OPTIONS = [
  { value: "approve", label: "Approval" },
  { value: "reject", label: "Rejection" },
  { value: "decide", label: "A decision that ends the step, such as sending back" },
  { value: "", label: "No vote: roles say who can take it" },
] as const;

export function ActionPanel({ path }: { path: Path }): ReactNode {
  const part = usePart<Action>(path);
  const state = usePart<State>(path.slice(0, 2)).value;
  const { fields, private: isPrivate } = useDefinition();
  const { value: action, set, setMeta } = part;
  const setTitles = Object.keys(action.set_fields ?? {}).map((name) => titleAmong(fields, name));
  return (
    <>
      <PartHeading path={path} kind="action" parent={titleOf(state)} />
      <Block>
        <Naming path={path} />
        {state.task && action.type === "local" && (
          <Field label="It counts as">
            <Select
              options={VOTE_OPTIONS}
              value={action.vote ?? ""}
              onChange={(vote) => set({ vote: vote || undefined })}
            />
          </Field>
        )}
        {!action.vote && !action.automatic && (
          <RolesField
            label="Who can take it"
            none={isPrivate ? "Only admins" : undefined}
            roles={action.access_role}
            onChange={(roles) => set({ access_role: roles })}
          />
        )}
        <OwnProblems path={path} beside={SHOWN_BESIDE} />
      </Block>
      <Block title="What happens">
        <ActionOutcome part={part} />
      </Block>
      {!action.automatic && (
        <Block title="What it asks for">
          <ActionFormFields part={part} />
          <Switch
            label="A message is required"
            checked={action.message_required ?? false}
            onChange={(isOn) => set({ message_required: isOn || undefined })}
          />
        </Block>
      )}
      <FoldedBlock title="Set fields" summary={listed(setTitles) || "None"}>
        <SetFields path={path} />
      </FoldedBlock>
      {!action.automatic && (
        <FoldedBlock title="How it is offered">
          <HelpText part={part} hint="Shown above its form." />
          <Switch
            label="Waits in the inbox"
            hint="Switch this off for an action that is possible but not expected, such as withdrawing."
            checked={action.meta?.inbox !== false}
            onChange={(isOn) => setMeta("inbox", isOn ? undefined : false)}
          />
          <Switch
            label="Red button"
            hint="For an action that refuses or cancels."
            checked={action.meta?.color === "red"}
            onChange={(isOn) => setMeta("color", isOn ? "red" : undefined)}
          />
        </FoldedBlock>
      )}
    </>
  );
}
