"use client";
import { Field } from "@/components/ui/field";
import { itemNameFor } from "@/lib/domain/rules/facts/item-name";
import { withAncestors } from "@/lib/domain/rules/edit/places";
import type { Each } from "@engine/tree/model";
import { useMemo, type ReactNode } from "react";
import { useEditor, useEditorStore } from "../editor/editor-context";
import { FactPicker } from "../facts/fact-picker";
import { useFacts } from "../facts/use-facts";

/** The list that a For each goes through. */
export function ForEachSection({ id, each }: { id: number; each: Each }): ReactNode {
  const store = useEditorStore();
  const { facts } = useFacts(useEditor((state) => state.app));
  const lists = useMemo(() => facts.filter(({ type }) => type === "list"), [facts]);

  function choose(list: string): void {
    const { draft, apply } = store.getState();
    const around = [...withAncestors(draft, [id])].flatMap((above) => {
      const node = above === id ? undefined : draft.nodes.get(above);
      return (node?.type === "group" && node.each?.item) || [];
    });
    const taken = [...around, ...facts.map(({ path }) => path)];
    apply({
      type: "set-node",
      id,
      set: { each: { list, item: itemNameFor(list, each.item, taken) } },
    });
  }

  return (
    <Field
      label="List"
      hint="The nodes inside run once for each item. They can test and set the item's fields."
    >
      <FactPicker placeholder="Choose a list…" facts={lists} value={each.list} onChange={choose} />
    </Field>
  );
}
