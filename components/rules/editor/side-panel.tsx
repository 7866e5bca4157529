import { PanelFrame } from "@/components/workbench/panel-frame";
import type { ReactNode } from "react";
import { useEditor } from "./editor-context";
import { focusCanvas } from "./focus";
import { PANELS } from "./panels";

export function SidePanel(): ReactNode {
  const panel = useEditor((state) => state.panel);
  const openPanel = useEditor((state) => state.openPanel);
  const problems = useEditor((state) => state.problems.length);
  const tabs = PANELS.map(({ name, label, Content }) => ({
    value: name,
    label,
    count: name === "problems" ? problems : undefined,
    content: <Content />,
  }));
  return <PanelFrame tabs={tabs} value={panel} onChange={openPanel} onLeave={focusCanvas} />;
}
