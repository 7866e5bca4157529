"use client";
import { Badge } from "@/components/ui/badge";
import { DataTable, type Column } from "@/components/ui/data-table";
import { Time } from "@/components/ui/time";
import type { LoggedDecision } from "@/lib/rules/decisions/search";
import type { ReactNode } from "react";
import { answerInWords } from "../backtest/answer-words";
import { useWording } from "../inspector/use-wording";
import { FactSummary } from "./fact-summary";

const TONES = { TRUE: "success", FALSE: "neutral", NONE: "neutral", SHUT_DOWN: "danger" } as const;

interface DecisionTableProps {
  app: number;
  decisions: readonly LoggedDecision[];
  onOpen: (id: number) => void;
  empty: ReactNode;
}

export function DecisionTable({ app, decisions, onOpen, empty }: DecisionTableProps): ReactNode {
  const { facts = [], ruleName } = useWording(app);
  const columns: Column<LoggedDecision>[] = [
    {
      header: "When",
      cell: ({ at }) => <Time value={at} />,
      className: "whitespace-nowrap text-muted",
    },
    {
      header: "Rule",
      className: "min-w-36",
      cell: ({ id, rule }) => (
        <button
          type="button"
          dir="auto"
          className="text-start font-medium wrap-anywhere hover:underline"
          onClick={() => onOpen(id)}
        >
          {rule === null ? "A single node" : ruleName?.(rule) || `Rule ${rule}`}
        </button>
      ),
    },
    { header: "Version", align: "right", cell: ({ version }) => version },
    {
      header: "Answer",
      cell: ({ state }) => <Badge tone={TONES[state ?? "NONE"]}>{answerInWords(state)}</Badge>,
    },
    {
      header: "Given",
      className: "w-1/3 min-w-48",
      cell: (row) => <FactSummary values={row.facts} facts={facts} />,
    },
    {
      header: "Results",
      className: "w-1/4 min-w-40",
      cell: (row) => <FactSummary values={row.results} facts={facts} />,
    },
  ];
  return (
    <DataTable
      label="Decisions"
      columns={columns}
      rows={decisions}
      rowKey={({ id }) => id}
      onRowClick={({ id }) => onOpen(id)}
      empty={empty}
    />
  );
}
