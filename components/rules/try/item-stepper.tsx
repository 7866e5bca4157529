"use client";
import { IconButton } from "@/components/ui/icon-button";
import { Select } from "@/components/ui/select";
import type { RunWording } from "@/lib/domain/rules/describe/findings";
import type { Outcome } from "@/lib/domain/rules/describe/outline";
import { titleOf } from "@/lib/domain/rules/describe/reasons";
import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";

interface ItemStepperProps {
  /** The turn of a For each that is shown. */
  turn: Outcome;
  wording: RunWording;
  onChange: (turn: Outcome) => void;
}

/** Steps through the items that a For each went through. */
export function ItemStepper({ turn, wording, onChange }: ItemStepperProps): ReactNode {
  const turns = turn.parent?.children.filter((each) => each.turn) ?? [];
  const at = turns.indexOf(turn);
  const show = (position: number): void => onChange(turns.at(position % turns.length) ?? turn);
  return (
    <div className="flex min-w-0 items-center gap-0.5">
      <IconButton label="Previous item" icon={<ChevronLeft />} onClick={() => show(at - 1)} />
      <Select
        aria-label="Item shown"
        size="sm"
        options={turns.map((each, value) => ({
          value: String(value),
          label: titleOf(each, wording),
        }))}
        value={String(at)}
        onChange={(position) => show(Number(position))}
      />
      <IconButton label="Next item" icon={<ChevronRight />} onClick={() => show(at + 1)} />
    </div>
  );
}
