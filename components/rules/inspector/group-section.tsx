"use client";
import { Switch } from "@/components/ui/switch";
import { RELATION_WORDS } from "@/lib/domain/rules/describe/relations";
import { armsOf } from "@/lib/domain/rules/edit/if";
import type { GroupNode, Relation } from "@engine/tree/model";
import { useId, type ReactNode } from "react";
import { useEditor } from "../editor/editor-context";
import { ForEachSection } from "./for-each-section";

const RELATIONS = Object.keys(RELATION_WORDS) as Relation[];

/** How a group runs its nodes. */
export function GroupSection({ node }: { node: GroupNode }): ReactNode {
  const { id, relation, parallel = false } = node;
  const apply = useEditor((state) => state.apply);
  const readOnly = useEditor((state) => state.readOnly);
  const isIf = useEditor(({ draft }) => armsOf(draft, node) !== undefined);
  const name = useId();
  if (isIf) {
    return (
      <p className="text-muted">
        When its condition holds, the steps after Yes run. When it does not, those after No run.
        Select the condition to change it.
      </p>
    );
  }
  return (
    <fieldset disabled={readOnly} className="flex min-w-0 flex-col gap-3">
      {node.each && <ForEachSection id={id} each={node.each} />}
      {node.each && <h3 className="-mb-2 font-medium">For one item</h3>}
      <div role="radiogroup" aria-label="How its nodes run" className="flex flex-col gap-0.5">
        {RELATIONS.map((each) => (
          <label
            key={each}
            className="flex cursor-pointer gap-2.5 rounded-lg px-2.5 py-1.5 hover:bg-subtle has-checked:bg-accent-soft"
          >
            <input
              type="radio"
              name={name}
              className="mt-1 size-3.5 shrink-0 accent-accent"
              checked={each === relation}
              onChange={() => apply({ type: "set-node", id, set: { relation: each } })}
            />
            <span>
              <span className="font-medium">{RELATION_WORDS[each].label}</span>
              <span className="block text-xs text-muted">{RELATION_WORDS[each].hint}</span>
            </span>
          </label>
        ))}
      </div>
      {!node.each && (
        <Switch
          label="Start all nodes at once"
          hint="For nodes that wait on other systems. Their order no longer counts, so a condition does not hold back the nodes after it."
          checked={parallel}
          onChange={(checked) => apply({ type: "set-node", id, set: { parallel: checked } })}
        />
      )}
    </fieldset>
  );
}
