"use client";
import { Switch } from "@/components/ui/switch";
import { isInDialect, readAssignments } from "@/lib/domain/rules/conditions/assignments";
import { dialectIn } from "@engine/dialects/names";
import type { RuleNode } from "@engine/tree/model";
import type { ReactNode } from "react";
import { useEditor } from "../editor/editor-context";

/** For the leaves that compute in AviatorScript. */
export function NumbersSwitch({ node }: { node: RuleNode }): ReactNode {
  const apply = useEditor((state) => state.apply);
  const readOnly = useEditor((state) => state.readOnly);
  if (node.type !== "leaf" || !/^floe\.(Condition|Set|Table|Script)$/.test(node.leaf)) return null;
  if (node.fields.language === "javascript" || node.unreadableFields !== undefined) return null;
  if (node.fields.formula !== undefined || node.fields.step || dialectIn(node.fields)) return null;
  if (node.leaf === "floe.Table" && node.fields.language) return null;
  if (readAssignments(node.fields)?.some(({ source }) => isInDialect(source))) return null;
  const { numbers, ...others } = node.fields;
  return (
    <Switch
      label="Exact decimals"
      hint="10 / 4 is 2.5. Without this, AviatorScript's own rules make it 2."
      disabled={readOnly}
      checked={numbers === "decimal"}
      onChange={(exact) =>
        apply({
          type: "set-fields",
          id: node.id,
          fields: exact ? { ...others, numbers: "decimal" } : others,
        })
      }
    />
  );
}
