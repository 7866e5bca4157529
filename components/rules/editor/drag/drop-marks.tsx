import { ViewportPortal } from "@xyflow/react";
import clsx from "clsx";
import { Ban, Plus, Shield } from "lucide-react";
import type { ReactNode } from "react";
import { middleOf, positionOf, ROW_GAP, type Rect } from "../../canvas/layout";
import { guardPad, type CardTarget, type DropTarget } from "./drop-target";

interface DropMarksProps {
  sources: readonly Rect[];
  target?: DropTarget;
  isRefused: boolean;
}

function lineOf({ box, zone }: CardTarget): Rect {
  const foot = box.stacks ? box.bottom : box.y + box.height;
  const y = zone === "before" ? box.y - ROW_GAP / 2 : foot + ROW_GAP / 2;
  return { x: box.x, y: y - 1.5, width: box.width, height: 3 };
}

function CardMark({ target, isRefused }: { target: CardTarget; isRefused: boolean }): ReactNode {
  const pad = isRefused ? undefined : guardPad(target.box);
  const isBetween = target.zone === "before" || target.zone === "after";
  return (
    <>
      {(isRefused || target.zone === "inside") && (
        <div
          style={positionOf(target.box)}
          className={clsx(
            "rounded-[10px] ring-2",
            isRefused ? "bg-danger/10 ring-danger" : "bg-accent/10 ring-accent",
          )}
        />
      )}
      {isBetween && !isRefused && (
        <div
          style={positionOf(lineOf(target))}
          className="rounded-full bg-accent before:absolute before:-top-[3px] before:-left-1 before:size-[9px] before:rounded-full before:border-2 before:border-accent before:bg-raised"
        />
      )}
      {pad && (
        <div style={positionOf(pad)} className="p-1">
          <div
            className={clsx(
              "flex h-full items-center justify-center gap-1 rounded-md border border-accent text-xs font-medium",
              target.zone === "guard"
                ? "bg-accent text-on-accent"
                : "border-dashed bg-raised text-accent-ink",
            )}
          >
            <Shield className="size-3" />
            Guard
          </div>
        </div>
      )}
    </>
  );
}

function ArrowMark({ slot, isRefused }: { slot: Rect; isRefused: boolean }): ReactNode {
  const Icon = isRefused ? Ban : Plus;
  return (
    <div
      style={{ left: slot.x + slot.width / 2, top: middleOf(slot) }}
      className={clsx(
        "grid size-7 -translate-1/2 place-items-center rounded-full text-on-accent ring-6",
        isRefused ? "bg-danger-solid ring-danger/20" : "bg-accent ring-accent/25",
      )}
    >
      <Icon />
    </div>
  );
}

/** Shows on the canvas what is being moved and where it would land. */
export function DropMarks({ sources, target, isRefused }: DropMarksProps): ReactNode {
  return (
    <ViewportPortal>
      <div aria-hidden className="relative z-10 *:absolute">
        {sources.map((source, at) => (
          <div key={at} style={positionOf(source)} className="rounded-[10px] bg-canvas/70" />
        ))}
        {target && "slot" in target && <ArrowMark slot={target.slot} isRefused={isRefused} />}
        {target && "box" in target && <CardMark target={target} isRefused={isRefused} />}
      </div>
    </ViewportPortal>
  );
}
