import { Badge } from "@/components/ui/badge";
import { Page } from "@/components/ui/page";
import { PanelFrame } from "@/components/workbench/panel-frame";
import { SaveProgress } from "@/components/workbench/saving/save-progress";
import { usePageEvents } from "@/components/workbench/saving/use-page-events";
import { workflowTitle } from "@/lib/domain/workflows/definition";
import { Eye } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { workflowsPage } from "../addresses";
import { DiagramRoom } from "../diagram/diagram";
import { DetailsPanel } from "../panels/details-panel";
import { FieldsPanel } from "../panels/fields-panel";
import { ProblemsPanel } from "../panels/problems-panel";
import { DesignerActions } from "./designer-actions";
import { DesignerCanvas } from "./designer-canvas";
import { useDesigner, useOpenWorkflow, useProblems } from "./designer-context";
import { hasChanges } from "./designer-store";
import { focusDiagram } from "./focus";
import { ReviewBanner } from "./review-banner";
import { SaveTrouble } from "./save-trouble";

function Status(): ReactNode {
  const { design, saved, versions, trouble, readOnly } = useDesigner((state) => state);
  const isChanged = useDesigner(hasChanges);
  const isSaved = design === saved;
  return (
    <>
      {isChanged ? (
        <Badge tone="accent">{versions[0] ? "Draft" : "Draft, never deployed"}</Badge>
      ) : (
        <Badge tone="success">{`Version ${versions[0]?.version ?? 1}`}</Badge>
      )}
      {readOnly ? (
        <Badge icon={<Eye />}>View only</Badge>
      ) : (
        <SaveProgress progress={trouble ? "stuck" : isSaved ? "saved" : "saving"} />
      )}
    </>
  );
}

function SidePanel(): ReactNode {
  const { store } = useOpenWorkflow();
  const panel = useDesigner((state) => state.panel);
  const fields = useDesigner((state) => state.design.definition.fields.length);
  const problems = useProblems().length;
  return (
    <PanelFrame
      tabs={[
        { value: "details", label: "Details", content: <DetailsPanel /> },
        { value: "fields", label: "Fields", count: fields, content: <FieldsPanel /> },
        { value: "problems", label: "Problems", count: problems, content: <ProblemsPanel /> },
      ]}
      value={panel}
      onChange={(next) => store.setState({ panel: next })}
      onLeave={focusDiagram}
    />
  );
}

export function DesignerPage({ misshapen }: { misshapen?: string }): ReactNode {
  const app = useDesigner((state) => state.app);
  const title = useDesigner((state) => workflowTitle(state.design.definition));
  const { store, keeper } = useOpenWorkflow();
  const { undo, redo } = store.getState();
  usePageEvents(keeper, { undo, redo, onReturn: () => keeper.refresh() });
  useEffect(() => {
    document.title = `${title} · Floe`;
  }, [title]);
  return (
    <Page
      width="fill"
      title={title}
      breadcrumbs={[{ label: "Workflows", href: workflowsPage(app) }]}
      status={<Status />}
      actions={<DesignerActions misshapen={misshapen} />}
    >
      <SaveTrouble />
      <ReviewBanner />
      <div className="flex min-h-0 flex-1 max-md:flex-col">
        <DiagramRoom label="Canvas" className="min-h-0 min-w-0 flex-1">
          {(room) => <DesignerCanvas room={room} />}
        </DiagramRoom>
        <SidePanel />
      </div>
    </Page>
  );
}
