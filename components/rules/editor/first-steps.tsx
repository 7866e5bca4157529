import { Button } from "@/components/ui/button";
import { ViewportPortal } from "@xyflow/react";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { INDENT, ROW_GAP, type Layout } from "../canvas/layout";
import { focusPanel } from "./focus";
import { useOpenRule } from "./open-rule-context";
import { CONDITION_ITEM } from "./palette/palette-items";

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
        <p className="mt-0.5 mb-3 text-xs text-muted">
          Start with a condition, then add a Set that says what happens when it holds. Or drag
          anything here from the palette.
        </p>
        <Button
          size="sm"
          variant="primary"
          icon={<Plus />}
          onClick={() => void commands.add(CONDITION_ITEM.shape, "root").then(focusPanel)}
        >
          Add a condition
        </Button>
      </div>
    </ViewportPortal>
  );
}
