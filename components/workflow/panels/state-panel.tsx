import { Segmented } from "@/components/ui/segmented";
import { Section } from "@/components/workbench/section";
import type { Action, State } from "@/lib/domain/workflows/definition";
import { addAction, addTimer, setStage } from "@/lib/domain/workflows/edit/changes";
import { cardsOf, stageOf } from "@/lib/domain/workflows/edit/diagram";
import { titleAmong } from "@/lib/domain/workflows/edit/wording";
import type { Path } from "@/lib/domain/workflows/problem";
import { counted, isolated, listed } from "@engine/words";
import type { ReactNode } from "react";
import { useDefinition, useDesigner, useEdit } from "../designer/designer-context";
import { focusDetails } from "../designer/focus";
import { ROW_LOOKS } from "../diagram/looks";
import { AddButton, HelpText, Note } from "./controls";
import { EventsEditor } from "./events-editor";
import { Naming } from "./naming";
import { OwnProblems, PartHeading } from "./part-heading";
import { PartLinks } from "./part-links";
import { RolesField } from "./roles-field";
import { Block, FoldedBlock } from "./sections";
import { usePart } from "./use-part";
import { Field } from "@/components/ui/field";
import { Select, type SelectOption } from "@/components/ui/select";
import { kindOf, setKind, type StepKind } from "@/lib/domain/workflows/edit/step-kinds";
import { ActionOutcome } from "./action-outcome";
import { ChildrenFields } from "./children-fields";
import { TaskFields } from "./task-fields";

const STAGES = [
  { value: "start", label: "The start" },
  { value: "middle", label: "On the way" },
  { value: "end", label: "An end" },
] as const;

const KINDS: SelectOption<StepKind>[] = [
  { value: "actions", label: "People take actions" },
  { value: "approval", label: "People are asked to approve" },
  { value: "local", label: "Conditions choose the way" },
  { value: "rule", label: "A rule runs" },
  { value: "http", label: "Another system is called" },
  { value: "children", label: "Other workflows are started" },
];

function WaysOn({ index }: { index: number }): ReactNode {
  const edit = useEdit();
  const design = useDesigner((state) => state.design);
  const readOnly = useDesigner((state) => state.readOnly);
  const titleOfState = (name: string): string =>
    isolated(titleAmong(design.definition.states, name));
  const parts = (cardsOf(design)[index]?.rows ?? [])
    .filter(({ kind }) => kind !== "route")
    .map(({ path, kind, title, leadsTo }) => ({
      path,
      title,
      Icon: ROW_LOOKS[kind].Icon,
      note:
        leadsTo?.length === 0
          ? ""
          : `to ${leadsTo ? listed(leadsTo.map(titleOfState), "or") : "any state"}`,
    }));
  const adding = (add: typeof addTimer) => (): void => {
    edit((now) => add(now, index));
    focusDetails();
  };
  return (
    <Section title="Actions and timers">
      <PartLinks label="Actions and timers" parts={parts} />
      {parts.length === 0 && <Note>People take actions. A timer acts when nobody has.</Note>}
      {!readOnly && (
        <div className="flex gap-2">
          <AddButton onClick={adding(addAction)}>Add action</AddButton>
          <AddButton onClick={adding(addTimer)}>Add timer</AddButton>
        </div>
      )}
    </Section>
  );
}

function OwnAction({ path }: { path: Path }): ReactNode {
  return <ActionOutcome part={usePart<Action>(path)} keepsType />;
}

export function StatePanel({ path }: { path: Path }): ReactNode {
  const edit = useEdit();
  const part = usePart<State>(path);
  const { value: state, set } = part;
  const definition = useDefinition();
  const stage = stageOf(definition, state.name);
  const index = Number(path[1]);
  const automatic = state.actions.findIndex((action) => action.automatic);
  return (
    <>
      <PartHeading path={path} kind="state" parent="Workflow" />
      <Block>
        <Naming path={path} />
        <Segmented
          label="Place in the workflow"
          options={STAGES}
          value={stage}
          onChange={(next) => edit((design) => setStage(design, state.name, next))}
        />
        {stage !== "end" && (
          <Field label="What happens here">
            <Select
              options={KINDS}
              value={kindOf(state)}
              onChange={(kind) => edit((design) => setKind(design, index, kind))}
            />
          </Field>
        )}
        {(kindOf(state) === "actions" || state.access_role) && (
          <RolesField
            label="Who can see and act here"
            none={definition.private ? "As the workflow and its actions say" : undefined}
            roles={state.access_role}
            onChange={(roles) => set({ access_role: roles })}
          />
        )}
        <HelpText part={part} hint="Shown on a process while it is here." />
        <OwnProblems path={path} beside={["name"]} />
      </Block>
      {state.task && <TaskFields path={[...path, "task"]} />}
      {state.children && <ChildrenFields path={[...path, "children"]} />}
      {automatic >= 0 && (
        <Block title="How it goes on">
          <OwnProblems path={[...path, "actions", automatic]} beside={["rule", "url", "headers"]} />
          <OwnAction path={[...path, "actions", automatic]} />
        </Block>
      )}
      <WaysOn index={index} />
      <FoldedBlock
        title="Tell other systems"
        summary={state.events.length > 0 ? counted(state.events.length, "notice") : "No notices"}
      >
        <EventsEditor state={part} />
      </FoldedBlock>
    </>
  );
}
