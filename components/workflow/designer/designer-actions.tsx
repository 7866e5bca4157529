import { useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { confirm } from "@/components/ui/confirm";
import { Menu } from "@/components/ui/menu";
import { toast, toastError } from "@/components/ui/toast";
import { UndoButtons } from "@/components/workbench/undo-buttons";
import type { Design } from "@/lib/domain/workflows/edit/design";
import {
  Braces,
  Download,
  FlaskConical,
  History,
  ListChecks,
  Play,
  Rocket,
  RotateCcw,
  Settings2,
  Trash2,
  Upload,
} from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { processesPage, startPage, workflowsPage } from "../addresses";
import { DefinitionDialog } from "../definition-dialog";
import { TryDialog } from "../try/try-dialog";
import { DeployDialog } from "./deploy-dialog";
import { useDesigner, useOpenWorkflow } from "./designer-context";
import { hasChanges } from "./designer-store";
import { downloadDesign } from "./download-design";
import { VersionsDialog } from "./versions-dialog";

type Shown = "json" | "import" | "versions" | "deploy" | "try" | "misshapen";

function WorkflowMenu({ show }: { show: (dialog: Shown) => void }): ReactNode {
  const router = useRouter();
  const { store, keeper } = useOpenWorkflow();
  const { app, name, versions, readOnly, select } = useDesigner((s) => s);
  const isChanged = useDesigner(hasChanges);
  const isDeployed = versions.length > 0;
  const discarding = isDeployed ? "Discard draft" : "Delete workflow";

  async function discard(): Promise<void> {
    const description = isDeployed
      ? "The workflow goes back to its latest version. Everyone's changes since then are dropped."
      : "It was never deployed, so nothing of it is kept.";
    const question = { title: `${discarding}?`, description, confirmLabel: discarding };
    if (!(await confirm({ ...question, danger: true }))) return;
    await keeper.discard();
    if (isDeployed) toast("The draft is discarded. Undo brings it back.");
    else router.push(workflowsPage(app));
  }

  return (
    <Menu
      label="Workflow actions"
      items={[
        { label: "Workflow settings", icon: <Settings2 />, onSelect: () => select([]) },
        { label: "Versions", icon: <History />, onSelect: () => show("versions") },
        isDeployed && { label: "Start a process", icon: <Play />, href: startPage(app, name) },
        isDeployed && { label: "Processes", icon: <ListChecks />, href: processesPage(app, name) },
        "separator",
        !readOnly && { label: "Import JSON", icon: <Upload />, onSelect: () => show("import") },
        !readOnly && {
          label: "Export JSON",
          icon: <Download />,
          onSelect: () => downloadDesign(store.getState()),
        },
        !readOnly && {
          label: discarding,
          icon: isDeployed ? <RotateCcw /> : <Trash2 />,
          danger: true,
          disabled: !isChanged,
          onSelect: () => void discard().catch(toastError),
        },
      ]}
    />
  );
}

export function DesignerActions({ misshapen }: { misshapen?: string }): ReactNode {
  const state = useDesigner((all) => all);
  const { name, design, history, readOnly, needsApproval } = state;
  const mayDeploy = useSession().can(needsApproval ? "editor" : "publisher");
  const [shown, show] = useState<Shown | undefined>(misshapen ? "misshapen" : undefined);
  const close = (): void => show(undefined);

  function replace({ definition, layout }: Design): void {
    const renamed = { definition: { ...definition, workflow_name: name }, layout };
    if (shown === "json") state.edit(() => renamed);
    else state.replace(renamed);
  }
  const json = { onSubmit: replace, onClose: close, submitLabel: "Apply" };
  return (
    <>
      {!readOnly && (
        <UndoButtons
          canUndo={history.past.length > 0}
          canRedo={history.future.length > 0}
          undo={state.undo}
          redo={state.redo}
        />
      )}
      <WorkflowMenu show={show} />
      {!readOnly && (
        <Button size="sm" icon={<Braces />} onClick={() => show("json")}>
          JSON
        </Button>
      )}
      {!readOnly && (
        <Button size="sm" icon={<FlaskConical />} onClick={() => show("try")}>
          Try
        </Button>
      )}
      {mayDeploy && (
        <Button
          size="sm"
          variant="primary"
          icon={<Rocket />}
          disabled={!hasChanges(state)}
          onClick={() => show("deploy")}
        >
          {needsApproval ? "Submit for approval" : "Deploy"}
        </Button>
      )}
      {shown === "json" && (
        <DefinitionDialog
          {...json}
          title="Edit as JSON"
          text={JSON.stringify(design.definition, null, 2)}
          layout={design.layout}
        />
      )}
      {shown === "misshapen" && (
        <DefinitionDialog
          {...json}
          title="This draft cannot be drawn"
          description="Mend it here. If you cancel and start drawing, that takes its place."
          text={misshapen}
        />
      )}
      {shown === "import" && (
        <DefinitionDialog
          {...json}
          title="Import JSON"
          description="It takes the place of this draft, under this workflow's name. Undo brings the draft back."
          submitLabel="Import"
        />
      )}
      {shown === "try" && <TryDialog onClose={close} />}
      {shown === "versions" && <VersionsDialog onClose={close} />}
      {shown === "deploy" && <DeployDialog onClose={close} />}
    </>
  );
}
