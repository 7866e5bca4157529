import type { Tone } from "@/components/ui/tone";
import type { Place } from "@/lib/domain/rules/edit/edit";
import type { RuleNode } from "@engine/tree/model";
import clsx from "clsx";
import { memo, type CSSProperties, type ReactNode } from "react";
import { useCardActions } from "./canvas-context";
import { AddButton, CollapseButton, MenuButton } from "./card-buttons";
import { CardBadges, CardPins, OUTCOME_LOOKS, type CardMarks } from "./card-marks";
import type { Face } from "./face";
import { NodeTile } from "./node-icon";

/** Plain values and cached objects only, so that an edit draws just the cards that it changed. */
export interface CardProps extends CardMarks {
  cardKey: string;
  id: number;
  parent?: number;
  slot?: number | "guard";
  node?: RuleNode;
  face: Face;
  level: number;
  position: number;
  siblings: number;
  isOpen: boolean;
  hidden: number;
  stacks: boolean;
  isBroken: boolean;
  isSelected: boolean;
  isMatch: boolean;
}

const BORDERS: Record<Tone, string> = {
  neutral: "border-line-strong",
  accent: "border-accent",
  success: "border-success",
  warning: "border-warning/50",
  danger: "border-danger",
};

function toneOf({ outcome, mark, problem, isBroken }: CardProps): Tone {
  if (outcome) return OUTCOME_LOOKS[outcome][0];
  return isBroken || mark === "removed" || problem?.severity === "error" ? "danger" : "neutral";
}

function clamp(lines: number): CSSProperties {
  return { WebkitLineClamp: lines };
}

function CardText({ face, isStruck }: { face: Face; isStruck: boolean }): ReactNode {
  const { lead, title, detail, titleLines, detailLines, badges } = face;
  return (
    <span className="min-w-0 flex-1 wrap-anywhere">
      {lead && <span className="block text-xs font-medium text-accent-ink">{lead}</span>}
      <span
        title={titleLines > 2 ? title : undefined}
        style={clamp(titleLines)}
        className={clsx("line-clamp-1 leading-4.5 font-medium", isStruck && "line-through")}
      >
        <bdi>{title}</bdi>
      </span>
      {detail && (
        <span
          title={detailLines > 1 ? detail : undefined}
          style={clamp(detailLines)}
          className="line-clamp-1 text-xs text-muted"
        >
          <bdi>{detail}</bdi>
        </span>
      )}
      <CardBadges badges={badges} />
    </span>
  );
}

export const NodeCard = memo(function NodeCard(props: CardProps): ReactNode {
  const { id, parent, slot, node, face, isOpen, hidden, isSelected, mark, outcome } = props;
  const { idPrefix, select, open, editing } = useCardActions();
  const place: Place = parent === undefined || slot === undefined ? "root" : { parent, slot };
  const choose = (): void => select({ id, place, inView: true });
  const isIdle = node?.off || outcome === "unreached" || mark === "removed";
  const canAdd = editing && node?.type === "group";
  return (
    <div className={clsx("group/card relative h-full", editing && "nopan")} onContextMenu={choose}>
      <div
        id={idPrefix + props.cardKey}
        role="treeitem"
        aria-level={props.level}
        aria-posinset={props.position}
        aria-setsize={props.siblings}
        aria-selected={isSelected}
        aria-expanded={isOpen || hidden > 0 ? isOpen : undefined}
        data-node={id}
        onClick={choose}
        onDoubleClick={open}
        onPointerDown={(event) => editing?.press({ id, place }, event)}
        className={clsx(
          "flex h-full cursor-pointer items-center gap-2.5 rounded-[10px] border pl-2.5",
          canAdd ? "pr-8" : "pr-2",
          BORDERS[toneOf(props)],
          isIdle ? "border-dashed text-muted [&>:first-child]:opacity-50" : "shadow-card",
          props.isMatch ? "bg-warning-soft" : isIdle ? "bg-canvas" : "bg-raised",
          isSelected
            ? "ring-2 ring-accent ring-offset-2 ring-offset-canvas"
            : "hover:ring-2 hover:ring-line",
        )}
      >
        <NodeTile shape={node} />
        <CardText face={face} isStruck={Boolean(node?.off) || mark === "removed"} />
        <CardPins mark={mark} outcome={outcome} problem={props.problem} label={props.label} />
      </div>
      {canAdd && <AddButton group={id} />}
      {editing && <MenuButton shown={isSelected} stacks={props.stacks} />}
      {(isOpen || hidden > 0) && <CollapseButton id={id} hidden={hidden} stacks={props.stacks} />}
    </div>
  );
});
