"use client";
import { Segmented } from "@/components/ui/segmented";
import { kindOfField } from "@/lib/domain/rules/clients/field-types";
import { NUMBER_TEXT, textIn } from "@/lib/domain/rules/leaves/written-fields";
import { useState, type ReactNode } from "react";
import { ListInput } from "../leaves/condition/list-input";
import { NUMBER_CODEC, TEXT_CODEC } from "./field-codecs";

type ItemKind = "texts" | "numbers";

interface FieldListProps {
  /** The JSON text of each item. */
  items: string[];
  /** The type of the items, which Ice's clients do not tell. */
  type?: string;
  onChange: (items: string[]) => void;
}

/** Any other list is edited as JSON. */
export function isPlainList(items: readonly string[], type: string | undefined): boolean {
  const fits = !type || /^(text|whole|number)$/.test(kindOfField(type) ?? "");
  return fits && (items.every(isText) || items.every(isNumber));
}

const isText = (item: string): boolean => item.startsWith('"');
const isNumber = (item: string): boolean => NUMBER_TEXT.test(item);

/** A list of texts or of numbers. Which of them `1.10` is, is never guessed from its look. */
export function FieldList({ items, type, onChange }: FieldListProps): ReactNode {
  const [chosen, setChosen] = useState<ItemKind>("texts");
  const [first] = items;
  const present = first === undefined ? chosen : isText(first) ? "texts" : "numbers";
  const declared = kindOfField(type) === "text" ? "texts" : "numbers";
  const kind = type ? declared : present;
  const bare = items.map((item) => textIn(item) ?? item);

  function choose(next: ItemKind): void {
    setChosen(next);
    if (items.length > 0) onChange(next === "texts" ? bare.map((it) => JSON.stringify(it)) : bare);
  }
  function change(next: string[]): void {
    setChosen(kind);
    onChange(next);
  }

  return (
    <>
      <ListInput
        codec={kind === "texts" ? TEXT_CODEC : NUMBER_CODEC}
        values={items}
        onChange={(next) => change(next.map(String))}
      />
      {!type && (
        <Segmented
          label="The items are"
          className="justify-self-start"
          options={[
            { value: "texts", label: "Texts" },
            { value: "numbers", label: "Numbers", disabled: !bare.every(isNumber) },
          ]}
          value={kind}
          onChange={choose}
        />
      )}
    </>
  );
}
