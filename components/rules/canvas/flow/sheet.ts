import type { Point, Rect, Size } from "../layout";
import type { Spot } from "../spots";
import type { StopShape, Way } from "./shapes";

/** Anything that an arrow can start or end at. */
export interface Stop extends Rect, Pick<StopShape, "role" | "spot" | "place" | "arm"> {
  arrows: Arrow[];
}

/** An arrow whose end is not known yet. One with no ways is never taken. */
export interface Trail {
  from: Stop;
  ways: readonly Way[];
  points: Point[];
}

export interface Arrow extends Trail {
  to: Stop;
}

/** The outline around a group's nodes. */
export interface Frame extends Rect {
  spot: Spot;
}

/** What has been drawn so far. A column is drawn first and moved after, once its width is known. */
export class Sheet {
  readonly stops: Stop[] = [];
  readonly frames: Frame[] = [];
  readonly arrows: Arrow[] = [];
  readonly #placed: Point[] = [];

  constructor(private readonly sizeOf: (shape: StopShape) => Size) {}

  /** `at` is the middle of its top edge. */
  stop(shape: StopShape, at: Point): Stop {
    const { role, spot, place, arm } = shape;
    const { width, height } = this.sizeOf(shape);
    const x = at.x - width / 2;
    const stop: Stop = { role, spot, place, arm, x, y: at.y, width, height, arrows: [] };
    this.stops.push(stop);
    this.#placed.push(stop);
    return stop;
  }

  frame(frame: Frame): void {
    this.frames.push(frame);
    this.#placed.push(frame);
  }

  start(from: Stop, ways: readonly Way[], x: number, y: number): Trail {
    const point = { x, y };
    this.#placed.push(point);
    return { from, ways, points: [point] };
  }

  extend(trail: Trail, x: number, y: number): Trail {
    const point = { x, y };
    trail.points.push(point);
    this.#placed.push(point);
    return trail;
  }

  /** Ends trails at the top of a stop, or at the point given. */
  close(trails: readonly Trail[], to: Stop, x = to.x + to.width / 2, y = to.y): void {
    for (const trail of trails) {
      const { from, ways, points } = this.extend(trail, x, y);
      const arrow = { from, ways, points, to };
      this.arrows.push(arrow);
      from.arrows.push(arrow);
    }
  }

  /** Gives a function that moves all that is drawn from now until it is called. */
  mark(): (across: number, down: number) => void {
    const first = this.#placed.length;
    return (across, down) => {
      for (const point of this.#placed.slice(first)) {
        point.x += across;
        point.y += down;
      }
    };
  }
}

export function endOf({ points, from }: Trail): Point {
  return points.at(-1) ?? from;
}
