import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { Switch } from "@/components/ui/switch";
import { titleOf, type Definition, type InitCheck } from "@/lib/domain/workflows/definition";
import type { ReactNode } from "react";
import { useDesigner } from "../designer/designer-context";
import { HelpText, namedOptions, Note } from "./controls";
import { NameList } from "./name-list";
import { OwnProblems } from "./part-heading";
import { RolesField } from "./roles-field";
import { Block } from "./sections";
import { usePart, type Part } from "./use-part";

const CHECKS = {
  none: { label: "Check nothing", check: undefined },
  local: {
    label: "Allow each person one unfinished process",
    check: { type: "local", local_check: "just_one_user_running_process" },
  },
  api: { label: "Ask another system", check: { type: "api", api_url: "" } },
} satisfies Record<string, { label: string; check?: InitCheck }>;

function StartCheck({
  part: { value, set, type, errorOf },
}: {
  part: Part<Definition>;
}): ReactNode {
  const check = value.process_init_check;
  return (
    <>
      <Field label="Before it starts">
        <Select
          options={(["none", "local", "api"] as const).map((key) => ({
            value: key,
            label: CHECKS[key].label,
          }))}
          value={check?.type ?? "none"}
          onChange={(key) => set({ process_init_check: CHECKS[key].check })}
        />
      </Field>
      {check?.type === "api" && (
        <Field
          label="Address"
          hint="It answers true, or the reason why not."
          error={errorOf("process_init_check")}
        >
          <Input
            placeholder="https://"
            value={check.api_url}
            onChange={({ target }) =>
              type({ process_init_check: { ...check, api_url: target.value } })
            }
          />
        </Field>
      )}
    </>
  );
}

function RulesVersion({ part: { value, set } }: { part: Part<Definition> }): ReactNode {
  const newest = useDesigner((state) => state.surroundings.rulesVersion);
  const asksRules = value.states.some(
    ({ actions, task }) =>
      actions.some(({ rule }) => rule) || task?.to.some(({ kind }) => kind === "rule"),
  );
  if (!asksRules && !value.rules_version) return null;
  const numbers = [...new Set([newest, value.rules_version])].flatMap((number) => number || []);
  return (
    <Block title="Rules">
      <Field
        label="It asks"
        hint="With a fixed version, publishing a rule cannot change this workflow's processes."
      >
        <Select
          options={[
            { value: "", label: "The newest published rules" },
            ...numbers.map((number) => ({
              value: String(number),
              label: `Always version ${number} of the rules`,
            })),
          ]}
          value={String(value.rules_version ?? "")}
          onChange={(number) => set({ rules_version: Number(number) || undefined })}
        />
      </Field>
    </Block>
  );
}

export function WorkflowPanel(): ReactNode {
  const part = usePart<Definition>([]);
  const { value: workflow, set, setMeta, errorOf } = part;
  return (
    <>
      <Block title="Workflow">
        <Field
          label="Title"
          hint={
            <>
              Programs know it as <bdi className="font-mono">{workflow.workflow_name}</bdi>.
            </>
          }
        >
          <Input
            maxLength={200}
            placeholder={titleOf({ name: workflow.workflow_name })}
            value={typeof workflow.meta?.title === "string" ? workflow.meta.title : ""}
            onChange={({ target }) => setMeta("title", target.value || undefined)}
          />
        </Field>
        <HelpText part={part} hint="Shown to whoever starts it." />
        <OwnProblems path={[]} beside={["start_state", "end_state", "process_init_check"]} />
      </Block>
      <Block title="People">
        <RolesField
          label="Who can start it"
          withoutOwner
          roles={workflow.create_access_roles}
          onChange={(roles) => set({ create_access_roles: roles })}
        />
        <Switch
          label="Private"
          hint="Only those involved in a process see it, and an action is closed until you say who can take it."
          checked={workflow.private ?? false}
          onChange={(isOn) => set({ private: isOn || undefined })}
        />
        <RolesField
          label={workflow.private ? "Who else can see its processes" : "Who can see its processes"}
          none={workflow.private ? "Nobody" : undefined}
          roles={workflow.read_access_roles}
          onChange={(roles) => set({ read_access_roles: roles })}
        />
        <Note>
          Admins can do everything but vote, and people can always follow what they started.
        </Note>
      </Block>
      <RulesVersion part={part} />
      <Block title="Start and end">
        <Field label="Starts in" error={errorOf("start_state")}>
          <Select
            placeholder="Choose a state…"
            options={namedOptions(workflow.states, workflow.start_state)}
            value={workflow.start_state}
            onChange={(name) => set({ start_state: name })}
          />
        </Field>
        <StartCheck part={part} />
        <NameList
          label="Ends in"
          none="Choose states…"
          error={errorOf("end_state")}
          options={namedOptions(workflow.states)}
          values={workflow.end_state}
          onChange={(names) => set({ end_state: names })}
        />
        <Switch
          label="Delete a process when it ends"
          hint="Its history and files go with it."
          checked={workflow.auto_delete_after_end ?? false}
          onChange={(isOn) => set({ auto_delete_after_end: isOn || undefined })}
        />
      </Block>
    </>
  );
}
