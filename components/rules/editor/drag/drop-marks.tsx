import { ViewportPortal } from "@xyflow/react";
import clsx from "clsx";
import { Shield } from "lucide-react";
import type { CSSProperties, ReactNode } from "react";
import { ROW_GAP, type Rect } from "../../canvas/layout";
import { guardPad, type DropTarget } from "./drop-target";

interface DropMarksProps {
  source?: Rect;
  target?: DropTarget;
  isRefused: boolean;
}

const at = ({ x, y, width, height }: Rect): CSSProperties => ({ left: x, top: y, width, height });

function lineOf({ box, zone }: DropTarget): Rect {
  const foot = box.stacks ? box.bottom : box.y + box.height;
  const y = zone === "before" ? box.y - ROW_GAP / 2 : foot + ROW_GAP / 2;
  return { x: box.x, y: y - 1.5, width: box.width, height: 3 };
}

/** Shows on the tree what is being moved and where it would land. */
export function DropMarks({ source, target, isRefused }: DropMarksProps): ReactNode {
  const pad = target && !isRefused ? guardPad(target.box) : undefined;
  const isBetween = target?.zone === "before" || target?.zone === "after";
  return (
    <ViewportPortal>
      <div aria-hidden className="relative z-10 *:absolute">
        {source && <div style={at(source)} className="rounded-[10px] bg-canvas/70" />}
        {target && (isRefused || target.zone === "inside") && (
          <div
            style={at(target.box)}
            className={clsx(
              "rounded-[10px] ring-2",
              isRefused ? "bg-danger/10 ring-danger" : "bg-accent/10 ring-accent",
            )}
          />
        )}
        {target && isBetween && !isRefused && (
          <div
            style={at(lineOf(target))}
            className="rounded-full bg-accent before:absolute before:-top-[3px] before:-left-1 before:size-[9px] before:rounded-full before:border-2 before:border-accent before:bg-raised"
          />
        )}
        {pad && (
          <div style={at(pad)} className="p-1">
            <div
              className={clsx(
                "flex h-full items-center justify-center gap-1 rounded-md border border-accent text-xs font-medium",
                target?.zone === "guard"
                  ? "bg-accent text-on-accent"
                  : "border-dashed bg-raised text-accent-ink",
              )}
            >
              <Shield className="size-3" />
              Guard
            </div>
          </div>
        )}
      </div>
    </ViewportPortal>
  );
}
