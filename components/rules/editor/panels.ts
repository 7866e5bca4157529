import type { ComponentType } from "react";
import { Inspector } from "../inspector/inspector";
import { ProblemsPanel } from "../inspector/problems-panel";
import { TestsPanel } from "../rule-tests/tests-panel";
import { TryPanel } from "../try/try-panel";
import { UsagePanel } from "../usage/usage-panel";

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
