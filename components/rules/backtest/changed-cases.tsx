"use client";
import { useApi } from "@/components/api/use-api";
import { Button, ButtonLink } from "@/components/ui/button";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Loaded } from "@/components/ui/loaded";
import { Pagination } from "@/components/ui/pagination";
import type { ChangedCase } from "@/lib/domain/rules/backtest/summary";
import { nameChanges } from "@/lib/domain/rules/describe/changes";
import { describeFactValue } from "@/lib/domain/rules/describe/values";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { Download } from "lucide-react";
import { useState, type ReactNode } from "react";
import { FactSummary } from "../decisions/fact-summary";
import { useFacts } from "../facts/use-facts";
import { answerInWords } from "./answer-words";
import type { FinishedBacktest } from "./backtest-result";
import { CaseDialog } from "./case-dialog";

const PAGE = 10;
const CHANGES_SHOWN = 4;

function Changes({
  item: { state, changes },
  facts,
}: {
  item: ChangedCase;
  facts: readonly Fact[];
}): ReactNode {
  const inWords = (path: string, value: unknown): string =>
    value === null ? "not set" : describeFactValue(path, value, facts);
  const lines = nameChanges(changes, facts).map(({ path, label, before, after }) => [
    label,
    inWords(path, before),
    inWords(path, after),
  ]);
  if (state.before !== state.after)
    lines.unshift(["Answer", answerInWords(state.before), answerInWords(state.after)]);
  return (
    <ul className="text-xs wrap-anywhere">
      {lines.slice(0, CHANGES_SHOWN).map(([label, before, after], at) => (
        <li key={at}>
          <bdi className="text-muted">{label}</bdi> {before} →{" "}
          <b className="font-semibold">{after}</b>
        </li>
      ))}
      {lines.length > CHANGES_SHOWN && (
        <li className="text-muted">and {lines.length - CHANGES_SHOWN} more</li>
      )}
    </ul>
  );
}

export function ChangedCases({
  app,
  backtest,
}: {
  app: number;
  backtest: FinishedBacktest;
}): ReactNode {
  const { facts } = useFacts(app);
  const [page, setPage] = useState(1);
  const [opened, setOpened] = useState<{ index: number; row: number }>();
  const url = `/api/apps/${app}/backtests/${backtest.id}`;
  const from = (page - 1) * PAGE;
  const query = useApi<{ cases: ChangedCase[] }>(`${url}/cases?from=${from}&count=${PAGE}`, {
    revalidateOnFocus: false,
  });
  const open = (item: ChangedCase): void =>
    setOpened({ index: from + (query.data?.cases.indexOf(item) ?? 0), row: item.row });
  const noun = backtest.file === null ? "Case" : "Row";
  const columns: Column<ChangedCase>[] = [
    { header: noun, cell: ({ row }) => row, className: "w-16 tabular-nums" },
    { header: "Facts", cell: (item) => <FactSummary values={item.facts} facts={facts} /> },
    {
      header: "Published → draft",
      cell: (item) => <Changes item={item} facts={facts} />,
      className: "w-1/3",
    },
    {
      header: "Explain",
      hideHeader: true,
      align: "right",
      cell: (item) => (
        <Button
          size="sm"
          variant="ghost"
          aria-label={`Explain ${noun.toLowerCase()} ${item.row}`}
          onClick={() => open(item)}
        >
          Explain
        </Button>
      ),
    },
  ];
  return (
    <div className="flex flex-col gap-2">
      <div className="flex items-center justify-between gap-4">
        <h3 className="font-semibold">Changed cases</h3>
        <ButtonLink
          size="sm"
          icon={<Download />}
          href={`${url}/download`}
          download="changed-cases.csv"
        >
          Download CSV
        </ButtonLink>
      </div>
      <Loaded query={query}>
        {({ cases }) => (
          <DataTable
            label="Changed cases"
            columns={columns}
            rows={cases}
            rowKey={({ row }) => row}
            onRowClick={open}
          />
        )}
      </Loaded>
      <Pagination page={page} pageSize={PAGE} total={backtest.result.changed} onChange={setPage} />
      {opened && (
        <CaseDialog
          app={app}
          url={`${url}/cases/${opened.index}`}
          title={`${noun} ${opened.row}`}
          version={backtest.version}
          onClose={() => setOpened(undefined)}
        />
      )}
    </div>
  );
}
