import { Button } from "@/components/ui/button";
import { Tooltip } from "@/components/ui/tooltip";
import { BarDivider, FloatingBar } from "@/components/workbench/canvas/floating-bar";
import { LEAF } from "@engine/leaves/names";
import clsx from "clsx";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { under } from "../../canvas/card-buttons";
import { NodeIcon } from "../../canvas/node-icon";
import { pressForDrag } from "../drag/drag-state";
import { focusCanvas } from "../focus";
import { useOpenRule } from "../open-rule-context";
import type { Ask } from "../prompts";
import { GROUP_ITEMS, LEAF_ITEMS, type PaletteItem } from "./palette-items";

/** The most used items, each with the width of canvas from which it is shown. */
const AT_HAND = new Map<string, string>([
  [LEAF.condition, "@max-[22rem]:hidden"],
  [LEAF.set, "@max-[22rem]:hidden"],
  [LEAF.table, "@max-[27rem]:hidden"],
  ["and", "@max-[37rem]:hidden"],
  ["any", "@max-[46rem]:hidden"],
]);

function Chip({ item }: { item: PaletteItem }): ReactNode {
  const { commands } = useOpenRule();
  return (
    <Tooltip content={`${item.hint} Click to add it, or drag it into place.`} side="bottom">
      <Button
        variant="ghost"
        size="sm"
        icon={<NodeIcon shape={item.shape} />}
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
  const { commands } = useOpenRule();
  return (
    <FloatingBar label="Palette">
      <Tooltip content="Every kind of node" shortcut="A" side="bottom">
        <Button
          size="sm"
          icon={<Plus />}
          aria-haspopup="dialog"
          onClick={(event) =>
            ask({ kind: "add", place: commands.nextPlace(), at: under(event.currentTarget) })
          }
        >
          Add
        </Button>
      </Tooltip>
      <span className="flex @max-[22rem]:hidden">
        <BarDivider />
      </span>
      {[...LEAF_ITEMS, ...GROUP_ITEMS]
        .filter(({ key }) => AT_HAND.has(key))
        .map((item) => (
          <Chip key={item.key} item={item} />
        ))}
    </FloatingBar>
  );
}
