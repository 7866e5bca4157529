import { isGuardPlace } from "@/lib/domain/rules/edit/places";
import { ViewportPortal } from "@xyflow/react";
import type { ReactNode } from "react";
import { OUTCOME_LOOKS } from "./card-marks";
import { COLUMN_GAP, INDENT, middleOf, overlaps, type Box, type Layout, type Rect } from "./layout";
import type { Outcome } from "./outcomes";
import type { Spot } from "./spots";

/** Lines share their trunks, and there the later look shows. */
const LOOKS = {
  plain: "stroke-line-strong stroke-[1.5]",
  neutral: "stroke-muted stroke-[1.5]",
  warning: "stroke-[color-mix(in_oklab,var(--color-warning)_55%,var(--color-canvas))] stroke-[1.5]",
  success: "stroke-success stroke-2",
  danger: "stroke-danger stroke-2",
};
const CORNER = 10;

export interface Line {
  path: string;
  look: string;
  isGuard: boolean;
}

/** The lines that pass through an area, also between cards that are both far outside it. */
export function linesIn(
  { boxes }: Layout,
  area: Rect,
  outcomeOf?: (spot: Spot) => Outcome,
): Line[] {
  return [...boxes.values()].flatMap((to) => {
    const from = to.spot.parent && boxes.get(to.spot.parent);
    if (!from) return [];
    const y = Math.min(from.y, to.y);
    const height = Math.max(middleOf(from), middleOf(to)) - y;
    if (!overlaps({ x: from.x, y, width: to.x - from.x, height }, area)) return [];
    const outcome = outcomeOf?.(to.spot) ?? "unreached";
    const look = outcome === "unreached" ? "plain" : OUTCOME_LOOKS[outcome][0];
    return [{ path: pathBetween(from, to), look, isGuard: isGuardPlace(to.spot.place) }];
  });
}

function pathBetween(from: Box, to: Box): string {
  const end = middleOf(to);
  if (from.stacks) {
    const x = from.x + INDENT / 2;
    return `M${x} ${from.y + from.height}V${end - CORNER}q0 ${CORNER} ${CORNER} ${CORNER}H${to.x}`;
  }
  const [start, x] = [middleOf(from), to.x - COLUMN_GAP / 2];
  const radius = Math.min(CORNER, Math.abs(end - start) / 2);
  const turn = Math.sign(end - start) * radius;
  const out = `M${from.x + from.width} ${start}H${x - radius}q${radius} 0 ${radius} ${turn}`;
  return `${out}V${end - turn}q0 ${turn} ${radius} ${turn}H${to.x}`;
}

/** One path for each look. React Flow's own edges would need the cards at both ends drawn. */
export function TreeLines({ lines }: { lines: readonly Line[] }): ReactNode {
  const paths = Object.entries(LOOKS).flatMap(([look, className]) =>
    [true, false].map((isGuard) => {
      const alike = lines.filter((line) => line.look === look && line.isGuard === isGuard);
      const d = alike.map((line) => line.path).join("");
      const dashes = isGuard ? "4 3" : undefined;
      return (
        d && <path key={look + isGuard} d={d} className={className} strokeDasharray={dashes} />
      );
    }),
  );
  return (
    <ViewportPortal>
      <svg aria-hidden fill="none" className="absolute -z-10 overflow-visible">
        {paths}
      </svg>
    </ViewportPortal>
  );
}
