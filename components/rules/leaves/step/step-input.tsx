"use client";
import { Checkbox } from "@/components/ui/checkbox";
import { stepIn, withStep } from "@/lib/domain/rules/leaves/step/settings";
import type { ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import { useEditor } from "../../editor/editor-context";
import type { LeafEditorProps } from "../leaf-editor";

/** Which steps' outputs a step takes. Only those that keep theirs are on offer. */
export function StepInput({ node, onChange }: LeafEditorProps): ReactNode {
  const { from = [] } = stepIn(node.fields) ?? {};
  const kept = useEditor(
    useShallow(({ draft }) =>
      [...draft.nodes.values()].flatMap((other) => {
        const step =
          other.type === "leaf" && other.id !== node.id ? stepIn(other.fields) : undefined;
        return (step?.keep && step.name) || [];
      }),
    ),
  );
  const names = [...new Set([...kept, ...from])];
  if (names.length === 0) return null;

  function choose(name: string, isOn: boolean): void {
    const next = isOn ? [...from, name] : from.filter((other) => other !== name);
    onChange(withStep(node.fields, { from: next.length > 0 ? next : undefined }));
  }
  return (
    <fieldset className="flex min-w-0 flex-col gap-1.5">
      <legend className="mb-1.5 font-medium">Take the output of</legend>
      {names.map((name) => (
        <Checkbox
          key={name}
          label={name}
          checked={from.includes(name)}
          onChange={(isOn) => choose(name, isOn)}
        />
      ))}
      <p className="text-xs text-muted">With none ticked, it takes the facts as they stand.</p>
    </fieldset>
  );
}
