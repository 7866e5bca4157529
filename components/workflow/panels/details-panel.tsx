import { keyOf, partOf } from "@/lib/domain/workflows/edit/paths";
import type { ReactNode } from "react";
import { useDesigner } from "../designer/designer-context";
import { ActionPanel } from "./action-panel";
import { StatePanel } from "./state-panel";
import { TimerPanel } from "./timer-panel";
import { WorkflowPanel } from "./workflow-panel";

export function DetailsPanel(): ReactNode {
  const path = partOf(useDesigner((state) => state.selection));
  if (path[0] !== "states") return <WorkflowPanel />;
  const Panel = path.length === 2 ? StatePanel : path[2] === "jobs" ? TimerPanel : ActionPanel;
  return <Panel key={keyOf(path)} path={path} />;
}
