"use client";
import { Button } from "@/components/ui/button";
import { countOf, tallyInWords } from "@/lib/domain/rules/rule-tests/wording";
import type { ReactNode } from "react";
import { useEditor } from "../editor/editor-context";
import { STATUS_ICONS } from "./test-row";
import { useTests } from "./use-tests";

/** In the editor's header, so that an edit which breaks a test is seen at once. */
export function TestsButton(): ReactNode {
  const openPanel = useEditor((state) => state.openPanel);
  const outcomes = useTests().data?.outcomes ?? [];
  const status = (["failed", "passed", "skipped"] as const).find((it) => countOf(outcomes, it) > 0);
  if (!status) return null;
  return (
    <Button
      variant="ghost"
      icon={STATUS_ICONS[status]}
      className="max-lg:hidden"
      onClick={() => openPanel("tests")}
    >
      {tallyInWords(outcomes)}
    </Button>
  );
}
