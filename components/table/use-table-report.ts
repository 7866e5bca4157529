import { useEffect, useRef, useState } from "react";
import type { Fact } from "@engine/facts/fact";
import type { TableReport } from "@engine/table/checks/check-table";
import type { Table } from "@engine/table/table";

export interface LiveReport {
  /** The latest that there is. While `checking`, it is about an earlier state of the table. */
  report?: TableReport;
  checking: boolean;
}

const PAUSE_MS = 120;

/** Checks the table in a worker after each pause, so that a large one never holds up typing. */
export function useTableReport(table: Table, facts: readonly Fact[]): LiveReport {
  const idle = useRef<Worker>(undefined);
  const [latest, setLatest] = useState<{ table: Table; report?: TableReport }>();

  useEffect(() => {
    let busy: Worker | undefined;
    const timer = setTimeout(() => {
      busy =
        idle.current ??
        new Worker(new URL("./check.worker.ts", import.meta.url), { type: "module" });
      idle.current = undefined;
      busy.onmessage = ({ data: report }: MessageEvent<TableReport>) => {
        [idle.current, busy] = [busy, undefined];
        setLatest({ table, report });
      };
      busy.onerror = () => setLatest({ table });
      busy.postMessage({ table, facts });
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      busy?.terminate();
    };
  }, [table, facts]);

  useEffect(
    () => () => {
      idle.current?.terminate();
      idle.current = undefined;
    },
    [],
  );

  return { report: latest?.report, checking: latest?.table !== table };
}
