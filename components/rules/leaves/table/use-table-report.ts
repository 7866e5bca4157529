import type { Fact } from "@/lib/domain/rules/facts/fact";
import type { TableReport } from "@/lib/domain/rules/table/checks/check-table";
import type { Table } from "@engine/table/table";
import { useEffect, useRef, useState } from "react";

export interface LiveReport {
  /** The latest that there is. While `checking`, it is about an earlier state of the table. */
  report?: TableReport;
  checking: boolean;
}

interface Checked {
  table: Table;
  facts: readonly Fact[];
  report?: TableReport;
}

const PAUSE_MS = 350;

/** Checks the table in a worker after each pause, so that a large one never holds up typing. */
export function useTableReport(table: Table, facts: readonly Fact[]): LiveReport {
  const worker = useRef<Worker>(undefined);
  const isBusy = useRef(false);
  const [latest, setLatest] = useState<Checked>();

  // One check at a time: when its answer is already out of date, that answer starts the next.
  useEffect(() => {
    if (isBusy.current || (latest?.table === table && latest.facts === facts)) return;
    const timer = setTimeout(() => {
      const answer = (report?: TableReport): void => {
        isBusy.current = false;
        setLatest({ table, facts, report });
      };
      isBusy.current = true;
      worker.current ??= new Worker(new URL("./check.worker.ts", import.meta.url), {
        type: "module",
      });
      worker.current.onmessage = ({ data }: MessageEvent<TableReport>) => answer(data);
      worker.current.onerror = () => answer();
      worker.current.postMessage({ table, facts });
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [table, facts, latest]);

  useEffect(
    () => () => {
      worker.current?.terminate();
      worker.current = undefined;
      isBusy.current = false;
    },
    [],
  );

  return { report: latest?.report, checking: latest?.table !== table };
}
