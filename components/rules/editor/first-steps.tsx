import { Button } from "@/components/ui/button";
import { ViewportPortal } from "@xyflow/react";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { INDENT, ROW_GAP, type Layout } from "../canvas/layout";
import { focusPanel } from "./focus";
import { useOpenRule } from "./open-rule-context";
import { IF_ITEM } from "./palette/palette-items";

const WIDTH = 272;

/** With an empty rule: what to do first. */
export function FirstSteps({ layout }: { layout: Layout }): ReactNode {
  const { commands } = useOpenRule();
  const [top] = layout.boxes.values();
  const node = top?.spot.node;
  if (!top || layout.boxes.size > 1 || node?.type !== "group" || node.children.length > 0)
    return null;
  const left = layout.flow ? (layout.width - WIDTH) / 2 : INDENT;
  return (
    <ViewportPortal>
      <div
        style={{ left, top: layout.height + (layout.flow ? 2 : 1) * ROW_GAP, width: WIDTH }}
        className="nopan pointer-events-auto absolute rounded-[10px] border border-dashed border-line-strong bg-canvas p-3"
      >
        <p className="font-medium">This rule is empty</p>
        <p className="mt-0.5 mb-3 text-xs text-muted">
          Most rules start with a condition and what happens when it holds. Add any step with a +,
          or drag it from the palette.
        </p>
        <Button
          size="sm"
          variant="primary"
          icon={<Plus />}
          onClick={() => void commands.add(IF_ITEM.shape).then(focusPanel)}
        >
          Add a condition
        </Button>
      </div>
    </ViewportPortal>
  );
}
