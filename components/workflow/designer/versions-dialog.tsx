import { History } from "lucide-react";
import { useState, type ReactNode } from "react";
import { api } from "@/components/api/api";
import { useSession } from "@/components/shell/session";
import { Menu } from "@/components/ui/menu";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { DataTable } from "@/components/ui/data-table";
import { Dialog } from "@/components/ui/dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { Time } from "@/components/ui/time";
import { toast, toastError } from "@/components/ui/toast";
import { workflowPage } from "../addresses";
import { useDesigner, useOpenWorkflow } from "./designer-context";
import { UpgradeDialog } from "./upgrade-dialog";

export function VersionsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { keeper } = useOpenWorkflow();
  const { app, name, versions, readOnly } = useDesigner((state) => state);
  const { can } = useSession();
  const [leaving, setLeaving] = useState<number>();
  const inUse = versions.find(({ isRetired }) => !isRetired)?.version;

  async function retire(version: number, isRetired: boolean): Promise<void> {
    await api.put(`/api${workflowPage(app, name)}/retired`, { version, isRetired });
    await keeper.refresh();
  }
  const menuOf = ({ version, isRetired }: (typeof versions)[number]): ReactNode => (
    <Menu
      label={`Actions for version ${version}`}
      items={[
        {
          label: isRetired ? "Bring back" : "Retire",
          onSelect: () => void retire(version, !isRetired).catch(toastError),
        },
        can("admin") &&
          inUse !== undefined &&
          version !== inUse && {
            label: `Move its processes to version ${inUse}`,
            onSelect: () => setLeaving(version),
          },
      ]}
    />
  );

  async function restore(version: number): Promise<void> {
    await keeper.restore(version);
    toast(`The draft is now a copy of version ${version}. Undo brings yours back.`);
    onClose();
  }

  if (leaving && inUse)
    return <UpgradeDialog from={leaving} to={inUse} onClose={() => setLeaving(undefined)} />;
  return (
    <Dialog
      size="lg"
      title="Versions"
      description="To go back to an earlier version, copy it to the draft and deploy that. A retired version cannot be started, but its processes go on."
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
            cell: ({ version, isRetired }) => (
              <span className="flex items-center gap-2 font-medium">
                {version}
                {version === inUse && <Badge tone="success">In use</Badge>}
                {isRetired && <Badge>Retired</Badge>}
              </span>
            ),
          },
          { header: "Deployed", cell: ({ deployedAt }) => <Time value={deployedAt} /> },
          { header: "By", cell: ({ deployedBy }) => <bdi>{deployedBy}</bdi> },
          !readOnly && {
            header: "Actions",
            hideHeader: true,
            align: "right",
            cell: (row) => (
              <span className="flex justify-end gap-1">
                <Button size="sm" onClick={() => void restore(row.version).catch(toastError)}>
                  Copy to draft
                </Button>
                {can("publisher") && menuOf(row)}
              </span>
            ),
          },
        ]}
      />
    </Dialog>
  );
}
