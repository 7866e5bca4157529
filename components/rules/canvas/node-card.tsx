import type { Tone } from "@/components/ui/tone";
import type { Place } from "@/lib/domain/rules/edit/edit";
import type { RuleNode } from "@engine/tree/model";
import clsx from "clsx";
import { memo, type CSSProperties, type MouseEvent, type ReactNode } from "react";
import { useCardActions } from "./canvas-context";
import { AddButton, CollapseButton, HeadingButtons, MenuButton } from "./card-buttons";
import { CardBadges, CardPins, OUTCOME_LOOKS, type CardMarks } from "./card-marks";
import type { Face } from "./face";
import { NodeIcon, NodeTile } from "./node-icon";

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
  /** How a flow shows it; absent in a tree or an outline. */
  form?: "card" | "heading";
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
      <CardBadges badges={badges} className="mt-1 flex-wrap" />
    </span>
  );
}

function HeadingText({ face, node }: CardProps): ReactNode {
  return (
    <>
      <span className="text-muted *:size-3.5">
        <NodeIcon shape={node} />
      </span>
      <span title={face.title} className="min-w-0 truncate text-xs">
        <bdi className="font-semibold">{face.title}</bdi>
        {face.detail && <bdi className="ms-1.5 text-[11px] text-muted">{face.detail}</bdi>}
      </span>
      <CardBadges badges={face.badges} className="shrink-0" />
    </>
  );
}

function CardButtons(props: CardProps): ReactNode {
  const { id, node, form, isOpen, hidden, stacks, isSelected } = props;
  const { editing } = useCardActions();
  if (form === "heading") return <HeadingButtons id={id} isOpen={isOpen} shown={isSelected} />;
  const folds = hidden > 0 || (isOpen && !form);
  return (
    <>
      {editing && !form && node?.type === "group" && <AddButton group={node} />}
      {editing && <MenuButton shown={isSelected} stacks={stacks} />}
      {folds && <CollapseButton id={id} hidden={hidden} stacks={stacks || form === "card"} />}
    </>
  );
}

export const NodeCard = memo(function NodeCard(props: CardProps): ReactNode {
  const { id, parent, slot, node, face, form, isOpen, hidden, isSelected, mark, outcome } = props;
  const { idPrefix, select, open, editing } = useCardActions();
  const place: Place = parent === undefined || slot === undefined ? "root" : { parent, slot };
  function choose({ type, shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    const isAdding = type === "click" && (shiftKey || ctrlKey || metaKey);
    if (editing && isAdding) editing.extend({ id, place });
    // A menu is for all that is selected.
    else if (type === "click" || !isSelected) select({ id, place, inView: true });
  }
  const isIdle = node?.off || outcome === "unreached" || mark === "removed";
  const isHeading = form === "heading";
  const hasAdd = editing && !form && node?.type === "group";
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
        data-guard={slot === "guard" || undefined}
        onClick={choose}
        onDoubleClick={open}
        onPointerDown={(event) => editing?.press({ id, place }, event)}
        className={clsx(
          "flex h-full cursor-pointer items-center border select-none",
          isHeading
            ? "justify-center gap-1.5 rounded-full px-2.5"
            : "gap-2.5 rounded-[10px] pl-2.5",
          !isHeading && (hasAdd ? "pr-8" : "pr-2"),
          BORDERS[toneOf(props)],
          isIdle ? "border-dashed text-muted [&>:first-child]:opacity-50" : "shadow-card",
          props.isMatch ? "bg-warning-soft" : isIdle ? "bg-canvas" : "bg-raised",
          isSelected
            ? "ring-2 ring-accent ring-offset-2 ring-offset-canvas"
            : "hover:ring-2 hover:ring-line",
        )}
      >
        {isHeading ? (
          <HeadingText {...props} />
        ) : (
          <>
            <NodeTile shape={node} />
            <CardText face={face} isStruck={Boolean(node?.off) || mark === "removed"} />
          </>
        )}
        <CardPins
          mark={mark}
          outcome={outcome}
          problem={props.problem}
          label={props.label}
          className={isHeading ? "left-full ml-2 w-max" : undefined}
        />
      </div>
      <CardButtons {...props} />
    </div>
  );
});
