import { Button } from "@/components/ui/button";
import { Tooltip } from "@/components/ui/tooltip";
import { BarDivider, FloatingBar } from "@/components/workbench/canvas/floating-bar";
import { LEAF } from "@engine/leaves/names";
import { FOR_EACH } from "@engine/tree/model";
import clsx from "clsx";
import { Plus, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { under } from "../../canvas/card-buttons";
import { NodeIcon } from "../../canvas/node-icon";
import { useKnownBuilds } from "../../clients/use-clients";
import { pressForDrag } from "../drag/drag-state";
import { focusCanvas } from "../focus";
import { useOpenRule, useOpenRuleState } from "../open-rule-context";
import type { Ask } from "../prompts";
import { clientMark } from "./client-marks";
import { LEADING_ITEMS, type PaletteItem } from "./palette-items";

/** The width of canvas from which each of the leading items is shown. */
const AT_HAND = new Map<string, string>([
  ["if", "@max-[22rem]:hidden"],
  [LEAF.set, "@max-[27rem]:hidden"],
  [LEAF.table, "@max-[32rem]:hidden"],
  ["all", "@max-[38rem]:hidden"],
  ["any", "@max-[45rem]:hidden"],
  [FOR_EACH, "@max-[52rem]:hidden"],
]);

function Chip({ item, mark }: { item: PaletteItem; mark?: string }): ReactNode {
  const { commands } = useOpenRule();
  return (
    <Tooltip
      content={`${item.hint} ${mark ? `${mark}.` : "Click to add it, or drag it into place."}`}
      side="bottom"
    >
      <Button
        variant="ghost"
        size="sm"
        icon={mark ? <TriangleAlert className="text-warning" /> : <NodeIcon shape={item.shape} />}
        onPointerDown={(event) => pressForDrag({ item }, event)}
        onClick={() => void commands.add(item.shape).then(focusCanvas)}
        className={clsx("cursor-grab touch-none", AT_HAND.get(item.key))}
      >
        {item.label}
      </Button>
    </Tooltip>
  );
}

export function PaletteBar({ ask }: { ask: Ask }): ReactNode {
  const builds = useKnownBuilds(useOpenRuleState((state) => state.app));
  return (
    <FloatingBar label="Palette">
      <Tooltip content="Every kind of node" shortcut="A" side="bottom">
        <Button
          size="sm"
          icon={<Plus />}
          aria-haspopup="dialog"
          onClick={(event) => ask({ kind: "add", at: under(event.currentTarget) })}
        >
          Add
        </Button>
      </Tooltip>
      <span className="flex @max-[22rem]:hidden">
        <BarDivider />
      </span>
      {LEADING_ITEMS.map((item) => (
        <Chip key={item.key} item={item} mark={clientMark(item.shape, builds)} />
      ))}
    </FloatingBar>
  );
}
