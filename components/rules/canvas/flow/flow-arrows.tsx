import clsx from "clsx";
import type { ReactNode } from "react";
import type { Point } from "../layout";
import type { Arrow } from "./sheet";

/** Arrows share their trunks, and there the later look shows. */
const LOOKS = {
  never: "text-wire stroke-[1.5] opacity-60 [stroke-dasharray:3_4]",
  unlit: "text-line-strong stroke-[1.5]",
  plain: "text-wire stroke-[1.5]",
  lit: "text-success stroke-[2.5]",
};
export type Look = keyof typeof LOOKS;

const CORNER = 10;
const HEAD = { length: 7, half: 4 };

function towards(from: Point, to: Point, distance: number): Point {
  return {
    x: from.x + Math.sign(to.x - from.x) * distance,
    y: from.y + Math.sign(to.y - from.y) * distance,
  };
}

const lengthOf = (a: Point, b: Point): number => Math.abs(a.x - b.x) + Math.abs(a.y - b.y);

function cornersOf({ points }: Arrow): Point[] {
  return points.filter((point, at) => at === 0 || lengthOf(point, points[at - 1] ?? point) > 0);
}

/** A group's name stands on an arrow and does not end it. A loop's does: the way back leads there. */
function hasHead({ to }: Arrow): boolean {
  return to.role === "heading" ? to.arrows.some(({ ways }) => ways.includes("item")) : to.width > 0;
}

function lineOf(arrow: Arrow): string {
  const points = cornersOf(arrow);
  const parts = points.map((point, at) => {
    const [before, after] = [points[at - 1], points[at + 1]];
    if (!before) return `M${point.x} ${point.y}`;
    if (!after) {
      const end = towards(point, before, hasHead(arrow) ? HEAD.length : 0);
      return `L${end.x} ${end.y}`;
    }
    const radius = Math.min(CORNER, lengthOf(point, before) / 2, lengthOf(point, after) / 2);
    const [start, end] = [towards(point, before, radius), towards(point, after, radius)];
    return `L${start.x} ${start.y}Q${point.x} ${point.y} ${end.x} ${end.y}`;
  });
  return parts.join("");
}

function headOf(arrow: Arrow): string {
  const [before, tip] = cornersOf(arrow).slice(-2);
  if (!before || !tip || !hasHead(arrow)) return "";
  const { x, y } = towards(tip, before, HEAD.length + 1);
  const [across, down] = x === tip.x ? [HEAD.half, 0] : [0, HEAD.half];
  return `M${x - across} ${y - down}L${tip.x} ${tip.y}L${x + across} ${y + down}z`;
}

interface FlowArrowsProps {
  arrows: readonly Arrow[];
  lookOf: (arrow: Arrow) => Look;
}

/** One path for each look, however many arrows have it. */
export function FlowArrows({ arrows, lookOf }: FlowArrowsProps): ReactNode {
  return (
    <svg aria-hidden className="absolute overflow-visible">
      {Object.entries(LOOKS).map(([look, className]) => {
        const alike = arrows.filter((arrow) => lookOf(arrow) === look);
        if (alike.length === 0) return null;
        return (
          <g key={look} data-arrows={look} className={className}>
            <path d={alike.map(lineOf).join("")} className="fill-none stroke-current" />
            <path d={alike.map(headOf).join("")} className="fill-current" />
          </g>
        );
      })}
    </svg>
  );
}

interface ArrowLabelProps {
  arrow: Arrow;
  words: string;
  count: string;
  isLit: boolean;
}

/** Stands where the arrow starts: beside it if it goes down, and over it if it goes sideways. */
export function ArrowLabel({ arrow, words, count, isLit }: ArrowLabelProps): ReactNode {
  const [start, next] = cornersOf(arrow);
  if (!start || !next) return null;
  const across = Math.sign(next.x - start.x);
  // Beside the name of a loop stand its marks.
  const isUnder = arrow.from.role === "heading";
  const at = across === 0 ? { left: start.x + 13, top: start.y + 3 } : undefined;
  return (
    <span
      data-arrow={arrow.from.spot.id}
      data-lit={isLit || undefined}
      style={at ?? { left: start.x + across * 12, top: start.y + (isUnder ? 11 : -19) }}
      className={clsx(
        "absolute text-[11px] leading-4 whitespace-nowrap tabular-nums",
        across < 0 && "-translate-x-full",
        isLit ? "font-bold text-success" : "font-medium text-muted",
      )}
    >
      {words}
      {words && count && " · "}
      {count && <span className="font-semibold text-ink">{count}</span>}
    </span>
  );
}
