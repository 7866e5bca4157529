import type { Point } from "../layout";
import type { Flow } from "./flow-layout";
import type { Arrow, Stop } from "./sheet";

/** Follows a line past the names of groups and the points where lines meet, as far as a +. */
function slotAlong(stop: Stop | undefined, next: (at: Stop) => Stop | undefined): Stop | undefined {
  if (!stop || stop.place) return stop;
  return stop.width === 0 || stop.role === "heading" ? slotAlong(next(stop), next) : undefined;
}

/**
 * The + that belongs to an arrow: the one at either end, or else the next on its way. Only an arrow
 * that asks for a group's answer has none, as nothing can stand between a group and its answer.
 */
export function slotOn({ from, to }: Arrow, { arrows }: Flow): Stop | undefined {
  if (to.place) return to;
  return (
    slotAlong(from, (at) => arrows.find((arrow) => arrow.to === at)?.from) ??
    slotAlong(to, (at) => at.arrows[0]?.to)
  );
}

/** The first arrow that passes within reach of a point. */
export function arrowAt({ arrows }: Flow, { x, y }: Point, reach: number): Arrow | undefined {
  const spans = (at: number, a: number, b: number): boolean =>
    at > Math.min(a, b) - reach && at < Math.max(a, b) + reach;
  return arrows.find(({ points }) =>
    points.some((end, at) => {
      const start = points[at - 1] ?? end;
      return spans(x, start.x, end.x) && spans(y, start.y, end.y);
    }),
  );
}
