import type { Wording } from "@/lib/domain/rules/describe/wording";
import type { Draft } from "@/lib/domain/rules/edit/draft";
import { ifAround } from "@/lib/domain/rules/edit/if";
import { locate, pathAbove, placesIn } from "@/lib/domain/rules/edit/places";
import { linksOf } from "@engine/tree/walk";
import { useCallback, useMemo, useState } from "react";
import { faceOf, type Face } from "./face";
import { layOutFlow } from "./flow/flow-layout";
import { layOut, type Arrangement, type Layout, type Size } from "./layout";
import { findSpot, spotsOf, type Selection, type Spot } from "./spots";

export type SharedWith = Readonly<Record<number, readonly { name: string }[]>>;

interface TreeInput {
  draft: Draft;
  wording: Wording;
  selection: Selection | null;
  sharedWith?: SharedWith;
}

export interface TreeLayout {
  spots: Spot[];
  layout: Layout;
  selected?: Spot;
  faceAt: (spot: Spot, width: number) => Face;
  toggle: (id: number) => void;
  hasCollapsed: boolean;
  /** Closes every group under the root, or opens them all if any is closed. */
  toggleAll: () => void;
}

/** A tree's cards and where they go, with its collapsed groups. */
export function useTreeLayout(input: TreeInput, arrangement: Arrangement, room: Size): TreeLayout {
  const { draft, wording, selection, sharedWith } = input;
  const [collapsed, setCollapsed] = useState<ReadonlySet<number>>(new Set());
  const [revealed, setRevealed] = useState(selection);
  if (selection !== revealed) {
    setRevealed(selection);
    if (selection && !selection.inView) setCollapsed(openedTo(selection, draft, collapsed));
  }

  const isFlow = arrangement === "flow";
  const faceAt = useMemo(() => {
    const places = placesIn(draft);
    return (spot: Spot, width: number): Face => {
      const [count, rules] = [places.get(spot.id)?.length ?? 1, sharedWith?.[spot.id]];
      const names = rules?.map(({ name }) => name) ?? [];
      return faceOf(
        spot,
        width,
        wording,
        rules || count > 1 ? { places: count, rules: names } : undefined,
        isFlow,
      );
    };
  }, [draft, wording, sharedWith, isFlow]);
  const spots = useMemo(() => spotsOf(draft, collapsed), [draft, collapsed]);
  // In steps, so that resizing the room seldom lays the tree out again.
  const widest = arrangement === "outline" ? Math.floor(room.width / 40) * 40 - 48 : undefined;
  const layout = useMemo(
    () =>
      arrangement === "flow"
        ? layOutFlow(draft, spots, faceAt)
        : layOut(draft, spots, arrangement, (spot, width) => faceAt(spot, width).height, widest),
    [draft, spots, arrangement, faceAt, widest],
  );

  const toggle = useCallback((id: number) => {
    setCollapsed((before) => {
      const after = new Set(before);
      return after.delete(id) ? after : after.add(id);
    });
  }, []);
  const hasCollapsed = spots.some((spot) => spot.hidden > 0);
  function toggleAll(): void {
    const holders = [...draft.nodes.values()].filter(
      (node) =>
        node.id !== draft.rule.root && linksOf(node).length > 0 && !ifAround(draft, node.id),
    );
    setCollapsed(new Set(hasCollapsed ? [] : holders.map((node) => node.id)));
  }

  // A flow has no card for the arms of an If.
  let selected = findSpot(spots, selection);
  while (selected && !layout.boxes.has(selected)) selected = selected.parent;
  return { spots, layout, selected, faceAt, toggle, hasCollapsed, toggleAll };
}

function openedTo(
  { id, place }: Selection,
  draft: Draft,
  collapsed: ReadonlySet<number>,
): ReadonlySet<number> {
  const found = collapsed.size > 0 ? locate(draft, id, place) : undefined;
  if (!found) return collapsed;
  const above = new Set(pathAbove(draft, found.place));
  return new Set([...collapsed].filter((group) => !above.has(group)));
}
