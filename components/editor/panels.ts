import type { ComponentType } from "react";
import { Inspector } from "@/components/inspector/inspector";
import { ProblemsPanel } from "@/components/inspector/problems-panel";
import { TestsPanel } from "@/components/rule-tests/tests-panel";
import { TryPanel } from "@/components/try/try-panel";
import { UsagePanel } from "@/components/usage/usage-panel";

export interface Panel {
  /** What `openPanel` takes. */
  name: string;
  label: string;
  /** Takes no props: it reads the rule with `useEditor`. Only the open panel is mounted. */
  Content: ComponentType;
}

/** The tabs beside the canvas. */
export const PANELS: readonly Panel[] = [
  { name: "inspector", label: "Details", Content: Inspector },
  { name: "try", label: "Try", Content: TryPanel },
  { name: "tests", label: "Tests", Content: TestsPanel },
  { name: "problems", label: "Problems", Content: ProblemsPanel },
  { name: "usage", label: "Use this rule", Content: UsagePanel },
];
