import { History } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { DataTable } from "@/components/ui/data-table";
import { Dialog } from "@/components/ui/dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { Time } from "@/components/ui/time";
import { toast, toastError } from "@/components/ui/toast";
import { useDesigner, useOpenWorkflow } from "./designer-context";

export function VersionsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { keeper } = useOpenWorkflow();
  const versions = useDesigner((state) => state.versions);
  const readOnly = useDesigner((state) => state.readOnly);

  async function restore(version: number): Promise<void> {
    await keeper.restore(version);
    toast(`The draft is now a copy of version ${version}. Undo brings yours back.`);
    onClose();
  }

  return (
    <Dialog
      title="Versions"
      description="To go back to an earlier version, copy it to the draft and deploy that."
      onClose={onClose}
    >
      <DataTable
        label="Versions"
        rows={versions}
        rowKey={({ version }) => version}
        empty={<EmptyState icon={<History />} title="Nothing is deployed yet" />}
        columns={[
          {
            header: "Version",
            cell: ({ version }) => (
              <span className="flex items-center gap-2 font-medium">
                {version}
                {version === versions[0]?.version && <Badge tone="success">In use</Badge>}
              </span>
            ),
          },
          { header: "Deployed", cell: ({ deployedAt }) => <Time value={deployedAt} /> },
          { header: "By", cell: ({ deployedBy }) => <bdi>{deployedBy}</bdi> },
          !readOnly && {
            header: "Actions",
            hideHeader: true,
            align: "right",
            cell: ({ version }) => (
              <Button size="sm" onClick={() => void restore(version).catch(toastError)}>
                Copy to draft
              </Button>
            ),
          },
        ]}
      />
    </Dialog>
  );
}
