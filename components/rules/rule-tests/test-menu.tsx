"use client";
import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { confirm } from "@/components/ui/confirm";
import { Menu } from "@/components/ui/menu";
import { toastError } from "@/components/ui/toast";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import type { TestOutcome } from "@/lib/domain/rules/rule-tests/run-test";
import { quoted } from "@engine/words";
import { Pencil, Play, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useEditor } from "../editor/editor-context";
import { inputOf } from "../facts/facts-form";
import { useTryInputs } from "../try/try-store";
import { TestDialog } from "./test-dialog";
import { changeTests, testsUrl } from "./use-tests";

export function TestMenu(props: { outcome: TestOutcome; facts: readonly Fact[] }): ReactNode {
  const { test } = props.outcome;
  const app = useEditor((state) => state.app);
  const rule = useEditor((state) => state.draft.rule.id);
  const readOnly = useEditor((state) => state.readOnly);
  const tryNode = useEditor((state) => state.tryNode);
  const [isEditing, setEditing] = useState(false);

  function openInTry(): void {
    useTryInputs.setState({ [app]: inputOf(test.facts, test.ts) });
    tryNode(null);
  }
  async function remove(): Promise<void> {
    const title = `Delete the test ${quoted(test.name)}?`;
    if (!(await confirm({ title, confirmLabel: "Delete", danger: true }))) return;
    await api.delete(`${testsUrl(app, rule)}/${test.id}`);
    await refreshApi(testsUrl(app, rule));
  }
  return (
    <>
      <Menu
        label={`Actions for ${test.name}`}
        items={[
          { label: "Open in Try", icon: <Play />, onSelect: openInTry },
          !readOnly && { label: "Edit", icon: <Pencil />, onSelect: () => setEditing(true) },
          !readOnly && {
            label: "Delete",
            icon: <Trash2 />,
            danger: true,
            onSelect: () => void remove().catch(toastError),
          },
        ]}
      />
      {isEditing && (
        <TestDialog
          {...props}
          onSave={(change) => changeTests(app, rule, [change])}
          onClose={() => setEditing(false)}
        />
      )}
    </>
  );
}
