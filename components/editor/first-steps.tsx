import { ViewportPortal } from "@xyflow/react";
import type { ReactNode } from "react";
import { INDENT, ROW_GAP, type Layout } from "@/components/canvas/layout";
import { NodeIcon } from "@/components/canvas/node-icon";
import { Button } from "@/components/ui/button";
import { useOpenRule } from "./open-rule-context";
import { LEAF_ITEMS } from "./palette/palette-items";

const STARTERS = new Map([
  ["floe.Condition", "Add a condition"],
  ["floe.Table", "Add a table"],
]);

/** Under the top group of an empty rule: what to do first. */
export function FirstSteps({ layout }: { layout: Layout }): ReactNode {
  const { commands } = useOpenRule();
  const [top] = layout.boxes.values();
  const node = top?.spot.node;
  if (!top || layout.boxes.size > 1 || node?.type !== "group" || node.children.length > 0)
    return null;
  return (
    <ViewportPortal>
      <div
        style={{ left: INDENT, top: top.height + ROW_GAP, width: top.width - INDENT }}
        className="nopan pointer-events-auto absolute rounded-[10px] border border-dashed border-line-strong bg-canvas p-3"
      >
        <p className="font-medium">This rule is empty</p>
        <p className="mt-0.5 text-xs text-muted">
          Start with a condition, then add a Set that says what happens when it holds.
        </p>
        <div className="mt-3 flex flex-wrap gap-1.5">
          {LEAF_ITEMS.filter(({ key }) => STARTERS.has(key)).map(({ key, shape }) => (
            <Button
              key={key}
              size="sm"
              icon={<NodeIcon shape={shape} />}
              onClick={() => void commands.add(shape, "root")}
            >
              {STARTERS.get(key)}
            </Button>
          ))}
        </div>
      </div>
    </ViewportPortal>
  );
}
