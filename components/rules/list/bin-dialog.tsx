"use client";
import { useApi } from "@/components/api/use-api";
import { useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { confirm } from "@/components/ui/confirm";
import { DataTable } from "@/components/ui/data-table";
import { Dialog } from "@/components/ui/dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { Loaded } from "@/components/ui/loaded";
import { Pagination } from "@/components/ui/pagination";
import { SearchInput } from "@/components/ui/search-input";
import { Time } from "@/components/ui/time";
import { toastError } from "@/components/ui/toast";
import { ruleTitle } from "@/lib/domain/rules/organise/selection";
import type { BinItem, BinList } from "@/lib/rules/organise/bin";
import { counted, isolated } from "@engine/words";
import { Trash2, Undo2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { CorruptFiles } from "./corrupt-files";
import { pathInWords } from "./folder-picker";
import { RestoreDialog } from "./restore-dialog";
import { useRulesScreen } from "./rules-context";
import { sendChange } from "./send-change";

const PAGE_SIZE = 50;

const titleOf = ({ rule, name }: BinItem): string => ruleTitle({ id: rule, name });

export function BinDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { app } = useRulesScreen();
  const { can } = useSession();
  const query = useApi<BinList>(`/api/apps/${app}/bin`);
  const [search, setSearch] = useState("");
  const [picked, setPicked] = useState<ReadonlySet<number>>(new Set());
  const [restoring, setRestoring] = useState<BinItem[]>();
  const all = query.data?.items ?? [];
  const found = all.filter((item) =>
    `${titleOf(item)} ${item.folder}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  const chosen = found.filter(({ id }) => picked.has(id));

  async function purge(): Promise<void> {
    const isSure = await confirm({
      title: `Remove ${counted(chosen.length, "rule")} for good?`,
      description: "What was never published cannot be brought back. History keeps what was.",
      confirmLabel: "Remove for good",
      danger: true,
    });
    if (isSure) await sendChange(app, "bin", { entries: chosen.map(({ id }) => id) }, "delete");
  }
  const footer = can("editor") && all.length > 0 && (
    <>
      <Button
        variant="ghost"
        className="mr-auto"
        onClick={() => setPicked(new Set(found.map(({ id }) => id)))}
      >
        Select all
      </Button>
      {can("admin") && (
        <Button disabled={chosen.length === 0} onClick={() => purge().catch(toastError)}>
          Remove for good…
        </Button>
      )}
      <Button
        variant="primary"
        icon={<Undo2 />}
        disabled={chosen.length === 0}
        onClick={() => setRestoring(chosen)}
      >
        Restore…
      </Button>
    </>
  );
  return (
    <Dialog
      size="lg"
      title="Bin"
      description="Deleted rules stay here, with their unpublished changes."
      footer={footer}
      onClose={onClose}
    >
      <Loaded query={query}>
        {({ unreadable }) => (
          <div className="flex flex-col gap-3">
            <CorruptFiles files={unreadable} />
            {all.length > 0 && (
              <SearchInput
                label="Search the bin"
                value={search}
                onChange={(event) => setSearch(event.target.value)}
              />
            )}
            <BinTable
              key={search}
              items={found}
              isEmpty={all.length === 0}
              picked={picked}
              onPick={can("editor") ? setPicked : undefined}
            />
          </div>
        )}
      </Loaded>
      {restoring && <RestoreDialog items={restoring} onClose={() => setRestoring(undefined)} />}
    </Dialog>
  );
}

interface BinTableProps {
  items: BinItem[];
  isEmpty: boolean;
  picked: ReadonlySet<number>;
  onPick?: (picked: ReadonlySet<number>) => void;
}

function BinTable({ items, isEmpty, picked, onPick }: BinTableProps): ReactNode {
  const [wanted, setPage] = useState(1);
  const page = Math.max(1, Math.min(wanted, Math.ceil(items.length / PAGE_SIZE)));
  function toggle({ id }: BinItem): void {
    onPick?.(
      new Set(picked.has(id) ? [...picked].filter((other) => other !== id) : [...picked, id]),
    );
  }
  const checkbox = (item: BinItem): ReactNode => (
    <Checkbox
      aria-label={`Select ${titleOf(item)}`}
      checked={picked.has(item.id)}
      onChange={() => toggle(item)}
    />
  );
  return (
    <>
      <DataTable
        label="Deleted rules"
        rows={items.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)}
        rowKey={({ id }) => id}
        onRowClick={onPick && toggle}
        empty={
          <EmptyState
            icon={<Trash2 />}
            title={isEmpty ? "The bin is empty" : "No deleted rule matches"}
          />
        }
        columns={[
          onPick !== undefined && {
            header: "Selected",
            hideHeader: true,
            className: "w-7 pr-0",
            cell: checkbox,
          },
          {
            header: "Name",
            cell: (item) => <bdi className="font-medium wrap-anywhere">{titleOf(item)}</bdi>,
          },
          {
            header: "Folder",
            className: "text-muted",
            cell: ({ folder }) => (folder ? pathInWords(folder) : "Top level"),
          },
          {
            header: "Deleted",
            className: "text-muted",
            cell: ({ deletedAt, deletedBy }) => (
              <>
                <Time value={deletedAt} /> by {isolated(deletedBy)}
              </>
            ),
          },
        ]}
      />
      <Pagination page={page} pageSize={PAGE_SIZE} total={items.length} onChange={setPage} />
    </>
  );
}
