"use client";

import { Button } from "@/components/ui/button";
import type { Difference } from "@/lib/domain/rules/diff/difference";
import { Minus, Pencil, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";

const AT_FIRST = 50;

const ICONS = {
  added: <Plus className="text-success" />,
  removed: <Minus className="text-danger" />,
  changed: <Pencil className="text-warning" />,
};
const VERBS = { added: "Added ", removed: "Removed ", changed: "" };

interface DifferenceListProps {
  differences: readonly Difference[];
  onShow: (node: number | null) => void;
}

export function DifferenceList({ differences, onShow }: DifferenceListProps): ReactNode {
  const [limit, setLimit] = useState(AT_FIRST);
  if (differences.length === 0) return <p className="p-3 text-muted">Nothing differs.</p>;
  return (
    <>
      <ul aria-label="Changes" className="divide-y">
        {differences.slice(0, limit).map((difference, index) => (
          <li key={index}>
            <button
              type="button"
              onClick={() => onShow(difference.node ?? null)}
              className="flex w-full gap-2 px-4 py-2 text-left -outline-offset-2 hover:bg-subtle"
            >
              <span className="mt-0.5 *:size-3.5">{ICONS[difference.kind]}</span>
              <Words {...difference} />
            </button>
          </li>
        ))}
      </ul>
      {differences.length > limit && (
        <Button variant="ghost" className="m-2" onClick={() => setLimit(limit * 4)}>
          Show more of the {differences.length.toLocaleString("en")} changes
        </Button>
      )}
    </>
  );
}

function Words({ kind, subject, before, after, within }: Difference): ReactNode {
  return (
    <span className="min-w-0 wrap-anywhere">
      {VERBS[kind]}
      {subject}
      {before !== undefined && (
        <>
          : <bdi className="text-muted">{before}</bdi> →{" "}
          <bdi className="font-semibold">{after}</bdi>
        </>
      )}
      {within && (
        <span className="block text-xs text-muted">
          in <bdi>{within}</bdi>
        </span>
      )}
    </span>
  );
}
