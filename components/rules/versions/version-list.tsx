"use client";

import { useApi } from "@/components/api/use-api";
import { Button } from "@/components/ui/button";
import { Loaded } from "@/components/ui/loaded";
import { Pagination } from "@/components/ui/pagination";
import type { VersionList as Listed } from "@/lib/rules/versions/list-versions";
import { GitCompareArrows } from "lucide-react";
import { useState, type ReactNode } from "react";
import { BackupDialog } from "./backup-dialog";
import { CompareDialog } from "./compare-dialog";
import { ruleQuery, versionPoint } from "./point";
import { RollbackDialog } from "./rollback-dialog";
import { VersionTable, type VersionAction } from "./version-table";

const PAGE_SIZE = 25;

export function VersionList({ app, rule }: { app: number; rule?: number }): ReactNode {
  // Where each page after the first began.
  const [cursors, setCursors] = useState<number[]>([]);
  const [open, setOpen] = useState<{ action: VersionAction | "picked"; version: number }>();
  const [picked, setPicked] = useState<number[]>([]);
  const before = cursors.length > 0 ? `&before=${cursors.at(-1)}` : "";
  const query = useApi<Listed>(
    `/api/apps/${app}/versions?limit=${PAGE_SIZE}${ruleQuery(rule)}${before}`,
  );
  function pick(version: number): void {
    const others = picked.filter((each) => each !== version);
    setPicked(others.length < picked.length ? others : [...others.slice(-1), version]);
  }
  const dialog = { app, rule, onClose: () => setOpen(undefined) };
  return (
    <Loaded query={query}>
      {(list) => (
        <div className="flex flex-col gap-3">
          {(list.versions.length > 1 || cursors.length > 0) && (
            <div className="flex items-center gap-3">
              <Button
                size="sm"
                icon={<GitCompareArrows />}
                disabled={picked.length < 2}
                onClick={() => setOpen({ action: "picked", version: Math.min(...picked) })}
              >
                Compare
              </Button>
              <p className="text-muted">
                {picked.length < 2
                  ? "Tick two versions to compare them."
                  : `Versions ${Math.min(...picked)} and ${Math.max(...picked)}`}
              </p>
            </div>
          )}
          <VersionTable
            picked={picked}
            onPick={pick}
            list={list}
            live={before ? undefined : (list.versions[0]?.version ?? list.found)}
            onAction={(action, version) => setOpen({ action, version })}
          />
          <Pagination
            page={cursors.length + 1}
            pageSize={PAGE_SIZE}
            hasMore={list.next !== undefined}
            onChange={(page) => setCursors([...cursors, list.next ?? 0].slice(0, page - 1))}
          />
          {open?.action === "changes" && (
            <CompareDialog {...dialog} from={open.version - 1} to={open.version} />
          )}
          {(open?.action === "compare" || open?.action === "picked") && (
            <CompareDialog
              {...dialog}
              from={open.version}
              to={open.action === "picked" ? Math.max(...picked) : list.current}
            />
          )}
          {open?.action === "rollback" && (
            <RollbackDialog {...dialog} to={versionPoint(open.version)} />
          )}
          {open?.action === "backup" && <BackupDialog {...dialog} version={open.version} />}
        </div>
      )}
    </Loaded>
  );
}
