"use client";
import { DataTable } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { describeReads } from "@/lib/domain/rules/describe/values";
import type { Fact, Sample } from "@/lib/domain/rules/facts/fact";
import { flatten } from "@engine/roam/flatten";
import type { ReactNode } from "react";
import { RowActions } from "./row-actions";

interface SampleTableProps {
  app: number;
  samples: readonly Sample[];
  facts: readonly Fact[];
  /** Absent for someone who may only look. */
  onEdit?: (sample: Sample) => void;
}

export function SampleTable({ app, samples, facts, onEdit }: SampleTableProps): ReactNode {
  const inWords = (sample: Sample): string =>
    describeReads(
      flatten(sample.facts).map(([path, value]) => ({ path, value, missing: false })),
      { facts },
    );
  return (
    <DataTable
      label="Samples"
      rows={samples}
      rowKey={({ name }) => name}
      onRowClick={onEdit}
      columns={[
        {
          header: "Name",
          className: "w-1/4",
          cell: ({ name }) => <bdi className="font-medium wrap-anywhere">{name}</bdi>,
        },
        {
          header: "Facts",
          cell: (sample) => (
            <span className="line-clamp-2 wrap-anywhere text-muted">{inWords(sample)}</span>
          ),
        },
        onEdit !== undefined && {
          header: "Actions",
          hideHeader: true,
          cell: (sample) => (
            <RowActions
              app={app}
              name={sample.name}
              onEdit={() => onEdit(sample)}
              removal={{ removeSamples: [sample.name] }}
              restoral={{ samples: [sample] }}
            />
          ),
        },
      ]}
      empty={
        <EmptyState
          title="No samples yet"
          description="Save the facts in any rule's Try panel as a sample, and everyone can run them with one click."
        />
      }
    />
  );
}
