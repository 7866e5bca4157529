"use client";
import { Combobox } from "@/components/ui/combobox";
import { Field } from "@/components/ui/field";
import { Link } from "@/components/ui/link";
import { useMemo, type ReactNode } from "react";
import { useEditor } from "../../editor/editor-context";
import { useRuleList } from "../../inspector/use-wording";
import type { LeafEditorProps } from "../leaf-editor";

const HINT =
  "Its published version runs on the same facts, and its answer becomes this node's. Until it has one, Try uses its draft.";

export function CallEditor(props: LeafEditorProps & { hint?: string }): ReactNode {
  const { app, node, onChange, readOnly, hint = HINT } = props;
  const self = useEditor((state) => state.draft.rule.id);
  const rules = useRuleList(app);
  const options = useMemo(
    () =>
      (rules ?? [])
        .filter(({ id }) => id !== self)
        .map(({ id, name, folder, published, enabled }) => ({
          value: String(id),
          label: name || `Rule ${id}`,
          description: !published ? "Only a draft" : enabled ? folder : "Switched off",
        })),
    [rules, self],
  );
  const chosen = String(node.fields.rule ?? "");
  return (
    <>
      <Field label="Rule to run" hint={hint}>
        <Combobox
          options={options}
          value={chosen}
          disabled={readOnly}
          placeholder="Choose a rule…"
          searchLabel="Search rules"
          emptyText="No other rule matches."
          onChange={(id) => onChange({ ...node.fields, rule: Number(id) })}
        />
      </Field>
      {options.some(({ value }) => value === chosen) && (
        <Link className="link self-start" href={`/apps/${app}/rules/${chosen}`}>
          Open that rule
        </Link>
      )}
    </>
  );
}
