"use client";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Disclosure, Section } from "@/components/workbench/section";
import type { Codec } from "@/components/workbench/typed/codecs";
import type { RuleSettings } from "@/lib/domain/rules/edit/edit";
import type { Json } from "@engine/json";
import type { NodeWindow } from "@engine/tree/model";
import { useMemo, type ReactNode } from "react";
import { useEditor } from "../editor/editor-context";
import { ListInput } from "../leaves/condition/list-input";
import { DetailsSection } from "./details-section";
import { ProblemNotes } from "./problem-notes";
import { WindowSection } from "./window-section";

const MOST_CHARACTERS = 200;

const sceneCodec: Codec = {
  read: (text) =>
    text.length > MOST_CHARACTERS || text.includes(",")
      ? { error: `A scene's name has at most ${MOST_CHARACTERS} characters, and no comma.` }
      : { value: text },
  type: String,
  placeholder: "Type a scene, then press Enter",
};

const LOG_FLAGS = [
  { bit: 1, label: "The facts before the run" },
  { bit: 2, label: "The path through the rule" },
  { bit: 4, label: "The facts after the run" },
];

/** The rule's own settings, shown while no node is selected. */
export function RuleInspector(): ReactNode {
  const rule = useEditor((state) => state.draft.rule);
  const apply = useEditor((state) => state.apply);
  const readOnly = useEditor((state) => state.readOnly);
  const all = useEditor((state) => state.problems);
  const problems = useMemo(() => all.filter(({ node }) => node === undefined), [all]);
  const change = (set: RuleSettings, typing?: string): void => {
    apply({ type: "set-rule", set }, { merge: typing && `rule ${typing}` });
  };
  const setScenes = (scenes: Json[]): void => change({ scenes: [...new Set(scenes.map(String))] });
  const top = useEditor((state) => state.draft.nodes.get(state.draft.rule.root));
  /** Only a node's window can recur, so the top node holds that part of the rule's. */
  function setWindow({ repeat, ...window }: NodeWindow): void {
    if (repeat === top?.window?.repeat) return change({ window }, "window");
    const { repeat: _old, ...span } = top?.window ?? {};
    const set = { window: repeat ? { ...span, repeat } : span };
    apply({ type: "set-node", id: rule.root, set }, { merge: "rule window" });
  }

  return (
    <>
      <Section disabled={readOnly}>
        <header>
          <h2 className="text-base font-semibold">Rule settings</h2>
          <p className="text-muted">Select a node on the canvas to edit it here.</p>
        </header>
        <Field
          label="Rule name"
          error={rule.name.trim() === "" && "Give the rule a name, so that people can find it."}
        >
          <Input
            maxLength={MOST_CHARACTERS}
            value={rule.name}
            onChange={(event) => change({ name: event.target.value }, "name")}
          />
        </Field>
        <Field
          label="Scenes"
          hint="The moments at which an application runs this rule, such as checkout."
        >
          <div className="grid grid-cols-1 gap-1.5">
            <ListInput
              codec={sceneCodec}
              placeholder={sceneCodec.placeholder}
              values={rule.scenes}
              onChange={setScenes}
            />
          </div>
        </Field>
        <ProblemNotes problems={problems} />
      </Section>
      <WindowSection
        window={{ ...rule.window, repeat: top?.window?.repeat }}
        hint="Outside these times the rule does nothing."
        disabled={readOnly}
        onChange={setWindow}
      />
      <Disclosure title="Type" summary={rule.type ?? "None"} disabled={readOnly}>
        <Field
          label="Rule type"
          hint="An application can ask for the nearest rule of a type, looking in one folder and then in those above it."
        >
          <Input
            maxLength={MOST_CHARACTERS}
            value={rule.type ?? ""}
            onChange={(event) => change({ type: event.target.value }, "type")}
          />
        </Field>
      </Disclosure>
      <Disclosure title="Debug logging" summary={rule.debug & 7 ? "On" : "Off"} disabled={readOnly}>
        <p className="text-muted">
          What each run writes to the log of the application that runs it.
        </p>
        {LOG_FLAGS.map(({ bit, label }) => (
          <Checkbox
            key={bit}
            label={label}
            checked={(rule.debug & bit) !== 0}
            onChange={() => change({ debug: rule.debug ^ bit })}
          />
        ))}
      </Disclosure>
      <DetailsSection subject={rule} />
    </>
  );
}
