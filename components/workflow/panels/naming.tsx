import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import {
  titleOf,
  type Action,
  type Field as FormField,
  type State,
} from "@/lib/domain/workflows/definition";
import { nameFor, namesOf } from "@/lib/domain/workflows/edit/new-parts";
import { keyOf, setAt } from "@/lib/domain/workflows/edit/paths";
import { renamePart, siblingsOf } from "@/lib/domain/workflows/edit/references";
import type { Path } from "@/lib/domain/workflows/problem";
import { useState, type ReactNode } from "react";
import { useDefinition, useDesigner } from "../designer/designer-context";
import { usePart } from "./use-part";

/** The title that people read, and the name that rules and programs use. A new part's name follows. */
export function Naming({ path }: { path: Path }): ReactNode {
  const { value: part, errorOf } = usePart<State | Action | FormField>(path);
  const edit = useDesigner((state) => state.edit);
  const settled = useDesigner((state) => state.settledNames);
  const taken = namesOf(siblingsOf(useDefinition(), path));
  const title = typeof part.meta?.title === "string" ? part.meta.title : "";
  const [made, setMade] = useState<{ name: string; settled: typeof settled }>();
  const [refused, setRefused] = useState<{ text: string; reason: string }>();
  const isOwn = made?.name === part.name && made.settled === settled;
  const follows = isOwn || (!settled.has(part.name) && part.name === nameFor(title, taken));

  function retitle(text: string): void {
    const name = follows ? nameFor(text, taken) : part.name;
    if (follows) setMade({ name, settled });
    const at = [...path, "meta", "title"];
    edit(
      (design) => setAt(follows ? renamePart(design, path, name) : design, at, text || undefined),
      keyOf(at),
    );
  }
  function rename(text: string): void {
    const reason = taken.includes(text)
      ? "This name is in use. Choose another."
      : edit((design) => renamePart(design, path, text), keyOf([...path, "name"]));
    setRefused(reason ? { text, reason } : undefined);
  }

  return (
    <div className="grid grid-cols-[3fr_2fr] gap-3">
      <Field label="Title" hint="What people see.">
        <Input
          autoComplete="off"
          maxLength={200}
          placeholder={titleOf({ name: part.name })}
          value={title}
          onChange={({ target }) => retitle(target.value)}
        />
      </Field>
      <Field label="Name" hint="For rules and programs." error={refused?.reason ?? errorOf("name")}>
        <Input
          autoComplete="off"
          spellCheck={false}
          className="font-mono text-xs"
          value={refused?.text ?? part.name}
          onChange={({ target }) => rename(target.value)}
          onBlur={() => setRefused(undefined)}
        />
      </Field>
    </div>
  );
}
