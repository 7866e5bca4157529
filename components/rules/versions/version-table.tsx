"use client";

import { useSession } from "@/components/shell/session";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { DataTable, type Column } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { Menu } from "@/components/ui/menu";
import { Time } from "@/components/ui/time";
import type { VersionList, VersionSummary } from "@/lib/rules/versions/list-versions";
import { listed } from "@engine/words";
import { Bookmark, GitCompareArrows, History } from "lucide-react";
import type { ReactNode } from "react";

export type VersionAction = "changes" | "compare" | "rollback" | "backup";

/** The version that Floe found in an Ice store has no record. */
type Row = Partial<VersionSummary> & { version: number };

const VERBS: Record<string, string> = {
  publish: "Published",
  import: "Imported",
  rollback: "Rolled back",
  organise: "Organised",
  recycle: "Cleared away unused nodes",
};

const EMPTY = (
  <EmptyState
    icon={<History />}
    title="Nothing is published yet"
    description="Each time someone publishes, a version appears here, ready to compare or roll back to."
  />
);

export function whatHappened({ kind, rules = [], ruleCount = 0, restores }: Row): string {
  if (!kind) return "As Floe found it in Ice's store";
  const names = rules.map(({ id, name }) => name || `rule ${id}`).join(", ");
  const more = ruleCount > rules.length && `and ${ruleCount - rules.length} more`;
  const target = restores !== undefined && `to version ${restores}`;
  return [VERBS[kind] ?? kind, names, more, target].filter(Boolean).join(" ");
}

/** Whoever made the change, and under that who approved it and who made it live. */
function People({ author, editors = [], approvedBy }: Row): ReactNode {
  if (!author) return null;
  const names = [...new Set((editors.length > 0 ? editors : [author]).map(({ name }) => name))];
  const isOwn = names.length === 1 && names[0] === author.name;
  const lines =
    approvedBy === author.name
      ? [`Approved and published by ${approvedBy}`]
      : [approvedBy && `Approved by ${approvedBy}`, !isOwn && `Published by ${author.name}`];
  return (
    <div className="max-w-64 wrap-break-word *:block">
      <bdi className="max-md:font-medium">{listed(names, "and", 4)}</bdi>
      {lines.map(
        (line) =>
          line && (
            <bdi key={line} className="text-xs text-muted">
              {line}
            </bdi>
          ),
      )}
    </div>
  );
}

interface VersionTableProps {
  picked: readonly number[];
  onPick: (version: number) => void;
  list: VersionList;
  /** The version whose rules are live, if it is on this page. */
  live: number | undefined;
  onAction: (action: VersionAction, version: number) => void;
}

export function VersionTable(props: VersionTableProps): ReactNode {
  const { list, live, picked, onPick, onAction } = props;
  const rows: Row[] = [...list.versions, ...(list.found ? [{ version: list.found }] : [])];
  const columns: Column<Row>[] = [
    {
      header: "Version",
      className: "w-32 max-md:order-first max-md:flex-1",
      cell: ({ version }) => (
        <span className="flex items-center gap-2 font-medium tabular-nums">
          <Checkbox
            aria-label={`Pick version ${version}`}
            checked={picked.includes(version)}
            onChange={() => onPick(version)}
          />
          {version} {version === live && <Badge tone="success">Live</Badge>}
        </span>
      ),
    },
    {
      header: "What and why",
      className: "max-md:w-full",
      cell: (row) => (
        <div className="wrap-anywhere">
          <p>{whatHappened(row)}</p>
          {row.note && <bdi className="text-muted">{row.note}</bdi>}
        </div>
      ),
    },
    {
      header: "Who",
      className: "max-md:w-full",
      cell: (row) => <People {...row} />,
    },
    {
      header: "When",
      className: "whitespace-nowrap max-md:order-first",
      cell: ({ createdAt }) => createdAt && <Time value={createdAt} className="text-muted" />,
    },
    {
      header: "Actions",
      hideHeader: true,
      className: "max-md:w-full",
      cell: (row) => <Actions row={row} isLive={row.version === live} onAction={onAction} />,
    },
  ];
  return (
    <DataTable
      label="Versions"
      stacks
      columns={columns}
      rows={rows}
      rowKey={({ version }) => version}
      empty={EMPTY}
    />
  );
}

function Actions({
  row,
  isLive,
  onAction,
}: {
  row: Row;
  isLive: boolean;
  onAction: VersionTableProps["onAction"];
}): ReactNode {
  const { can } = useSession();
  const act = (action: VersionAction) => () => onAction(action, row.version);
  return (
    <div className="flex gap-1 md:justify-end">
      {can("publisher") && !isLive && (
        <Button
          size="sm"
          aria-label={`Roll back to version ${row.version}`}
          onClick={act("rollback")}
        >
          Roll back to this
        </Button>
      )}
      <Button
        size="sm"
        disabled={!row.kind}
        aria-label={`Changes in version ${row.version}`}
        onClick={act("changes")}
      >
        Changes
      </Button>
      <Menu
        label={`More for version ${row.version}`}
        items={[
          !isLive && {
            label: "Compare with live",
            icon: <GitCompareArrows />,
            onSelect: act("compare"),
          },
          {
            label: "Keep as a backup",
            icon: <Bookmark />,
            disabled: !can("editor"),
            onSelect: act("backup"),
          },
        ]}
      />
    </div>
  );
}
