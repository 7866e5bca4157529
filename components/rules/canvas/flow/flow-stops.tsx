import { describeWindow, ERROR_WORDS } from "@/lib/domain/rules/describe/settings";
import type { Gap } from "@/lib/domain/rules/edit/gaps";
import clsx from "clsx";
import { Clock, Diamond, LifeBuoy, Plus, PowerOff, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useCardActions } from "../canvas-context";
import { under } from "../card-buttons";
import type { Stop } from "./sheet";

function questionAt({ role, spot: { node } }: Stop): [LucideIcon, string, detail?: string] {
  if (role === "catch") return [LifeBuoy, `On error: ${ERROR_WORDS[node?.onError ?? "NONE"]}`];
  if (role === "gate") {
    if (node?.off) return [PowerOff, "Switched off", "Every run skips what follows"];
    return [Clock, "In its time window?", describeWindow(node?.window)];
  }
  if (node?.inverse) return [Diamond, "Reversed: was it a No?"];
  const isAnyOf = node?.type === "group" && node.relation === "all";
  if (node?.type === "group" && node.each) return [Diamond, "Did it apply to any item?"];
  return [Diamond, isAnyOf ? "Did any step apply?" : "Did it apply?"];
}

/** A turn in the flow that belongs to a node's settings, and is no node itself. */
export function Question({ stop, isLit }: { stop: Stop; isLit: boolean }): ReactNode {
  const { select } = useCardActions();
  const [Icon, title, detail] = questionAt(stop);
  const { id, place } = stop.spot;
  return (
    <div
      title={detail}
      onClick={() => select({ id, place, inView: true })}
      className={clsx(
        "pointer-events-auto flex h-full cursor-pointer items-center justify-center gap-2 rounded-full border bg-subtle px-3 text-xs",
        isLit ? "border-success" : "border-line-strong",
      )}
    >
      <Icon className="size-3.5 text-muted" />
      <span className="min-w-0 *:block *:truncate">
        <span className="font-medium">{title}</span>
        {detail && <span className="text-[11px] text-muted">{detail}</span>}
      </span>
    </div>
  );
}

const ARM_WORDS = { then: "Then add a step", otherwise: "Otherwise" };

interface SlotProps {
  place: Gap;
  arm: Stop["arm"];
  label: string;
}

/** The "+" on an arrow. The keyboard adds with its own key, so this takes no Tab stop. */
export function Slot({ place, arm, label }: SlotProps): ReactNode {
  const add = useCardActions().editing?.add;
  const look = clsx(
    "flex items-center justify-center gap-1 border bg-canvas text-xs text-muted",
    arm
      ? "size-full border-dashed border-wire"
      : "absolute size-4 -translate-1/2 border-line-strong",
    arm === "then" ? "rounded-[10px]" : "rounded-full",
  );
  if (!add)
    return arm && <span className={look}>{arm === "then" ? "Then nothing" : "Nothing"}</span>;
  return (
    <button
      type="button"
      tabIndex={-1}
      aria-label={label}
      title={label}
      onMouseDown={(event) => event.preventDefault()}
      onClick={(event) => add(place, under(event.currentTarget))}
      className={clsx(
        look,
        "nopan pointer-events-auto transition-colors hover:border-accent",
        arm
          ? "hover:bg-accent-soft hover:text-accent-ink"
          : "before:absolute before:-inset-2 hover:bg-accent hover:text-on-accent",
      )}
    >
      <Plus className="size-2.5 stroke-[2.5]" />
      {arm && ARM_WORDS[arm]}
    </button>
  );
}
