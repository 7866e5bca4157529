"use client";
import { Field } from "@/components/ui/field";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { listAbove } from "@/lib/domain/rules/facts/item-fields";
import { itemNameFor } from "@/lib/domain/rules/facts/item-name";
import type { Each } from "@engine/tree/model";
import type { ReactNode } from "react";
import { useEditor } from "../editor/editor-context";
import { FactPicker } from "../facts/fact-picker";
import { useFacts } from "../facts/use-facts";
import { useScope } from "./use-scope";

/** The list that a For each goes through. */
export function ForEachSection({ id, each }: { id: number; each: Each }): ReactNode {
  const apply = useEditor((state) => state.apply);
  const { facts, lists: around } = useScope(id, useFacts(useEditor((state) => state.app)).facts);
  const isList = ({ path, type }: Fact): boolean => type === "list" && !listAbove(path, facts);

  function choose(list: string): void {
    const item = itemNameFor(list, each.item, [...around.keys(), ...facts.map(({ path }) => path)]);
    apply({ type: "set-node", id, set: { each: { list, item } } });
  }

  return (
    <Field
      label="List"
      hint="The steps inside run once for each item. They can test and set the item's fields."
    >
      <FactPicker
        placeholder="Choose a list…"
        facts={facts}
        offers={isList}
        value={each.list}
        onChange={choose}
      />
    </Field>
  );
}
