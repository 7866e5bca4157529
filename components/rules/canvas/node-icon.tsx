import type { NodeShape } from "@/lib/domain/rules/edit/edit";
import type { Relation } from "@engine/tree/model";
import clsx from "clsx";
import {
  CircleCheckBig,
  CircleHelp,
  List,
  ListChecks,
  ListOrdered,
  Puzzle,
  Repeat,
  Rows3,
  Split,
  type LucideIcon,
} from "lucide-react";
import type { ReactNode } from "react";
import { viewOf } from "../leaves/views";

const GROUP_ICONS: Record<Relation, LucideIcon> = {
  and: ListChecks,
  any: ListOrdered,
  all: Rows3,
  true: CircleCheckBig,
  none: List,
};

function groupIcon({ relation, each, notes }: Extract<NodeShape, { type: "group" }>): LucideIcon {
  if (each) return Repeat;
  return notes?.if && relation === "any" ? Split : GROUP_ICONS[relation];
}

/** The sign of a kind of node; with no shape, of a missing one. */
export function NodeIcon({ shape }: { shape?: NodeShape }): ReactNode {
  const icons = {
    Icon: !shape
      ? CircleHelp
      : shape.type === "group"
        ? groupIcon(shape)
        : (viewOf(shape)?.Icon ?? Puzzle),
  };
  return <icons.Icon />;
}

/** Groups, tests and actions each have a look of their own. */
function tileClasses(shape?: NodeShape): string {
  if (!shape) return "bg-danger-soft text-danger";
  if (shape.type === "group") return "bg-hover text-ink";
  return shape.kind === "flow" ? "bg-accent-soft text-accent-ink" : "bg-accent text-on-accent";
}

export function NodeTile({ shape }: { shape?: NodeShape }): ReactNode {
  return (
    <span
      className={clsx("grid size-6.5 shrink-0 place-items-center rounded-md", tileClasses(shape))}
    >
      <NodeIcon shape={shape} />
    </span>
  );
}
