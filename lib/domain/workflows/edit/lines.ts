import { HEAD_HEIGHT, type Card, type Point, type Row } from "./diagram";

export interface Line {
  from: Card;
  row: Row;
  to: Card;
  /** Its corners, from the row's right edge to the left of the other card's head. */
  points: Point[];
}

const CLEARANCE = 20;
const SPACING = 10;
const ARROW_GAP = 3;
const LANES = 5;

/** How many times a way passes through a card. */
export function crossings(points: Point[], cards: Card[]): number {
  return points.slice(1).reduce((count, b, index) => {
    const a = points[index] ?? b;
    const crossed = cards.filter(
      (card) =>
        Math.max(a.x, b.x) > card.x &&
        Math.min(a.x, b.x) < card.x + card.width &&
        Math.max(a.y, b.y) > card.y - SPACING &&
        Math.min(a.y, b.y) < card.y + card.height + SPACING,
    );
    return count + crossed.length;
  }, 0);
}

function route(from: Card, row: Row, to: Card, trunk: number, cards: Card[]): Point[] {
  const start = { x: from.x + from.width, y: from.y + row.offset };
  const end = { x: to.x - ARROW_GAP, y: to.y + HEAD_HEIGHT / 2 };
  const [out, arrival] = [start.x + CLEARANCE - 4, end.x - CLEARANCE - trunk * SPACING];
  const [left, right] = [Math.min(out, arrival), Math.max(out, arrival)];
  const between = cards.filter((card) => card.x < right && card.x + card.width > left);
  const near = [...new Set([from, to, ...between])];
  const turningAt = (x: number): Point[] => [start, { x, y: start.y }, { x, y: end.y }, end];
  const along = (y: number): Point[] => [
    start,
    { x: out, y: start.y },
    { x: out, y },
    { x: arrival, y },
    { x: arrival, y: end.y },
    end,
  ];
  const levels = [
    Math.max(from.y + from.height, to.y + to.height) + CLEARANCE,
    Math.min(from.y + from.height, to.y + to.height) + CLEARANCE,
    Math.min(from.y, to.y) - CLEARANCE,
    Math.max(...near.map((card) => card.y + card.height)) + CLEARANCE,
  ];
  const leadsOn = end.x - start.x >= CLEARANCE;
  const ways = [
    ...(leadsOn ? [Math.max(arrival, start.x + SPACING), out].map(turningAt) : []),
    ...levels.map(along),
  ];
  let best = { way: [start, end], count: Infinity };
  for (const way of ways) {
    const count = crossings(way, near);
    if (count < best.count) best = { way, count };
    if (count === 0) break;
  }
  return best.way;
}

/** Lines to one state share a trunk, and those to the states above and below it have their own. */
export function linesOf(cards: Card[]): Line[] {
  const named = new Map(cards.map((card) => [card.state.name, card]));
  const trunkOf = (to: Card): number =>
    cards.filter(({ x, y }) => Math.abs(x - to.x) < CLEARANCE && y < to.y).length % LANES;
  return cards.flatMap((from) =>
    from.rows.flatMap((row) =>
      (row.leadsTo ?? [])
        .flatMap((name) => named.get(name) ?? [])
        .filter((to) => to !== from)
        .map((to) => ({ from, row, to, points: route(from, row, to, trunkOf(to), cards) })),
    ),
  );
}

const CORNER = 10;

/** An SVG path through the points, with round corners and an arrow's head. */
export function pathThrough(points: Point[]): string {
  const steps = points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before || !after) return `${before ? "L" : "M"}${point.x} ${point.y}`;
    const reach = ({ x, y }: Point): number => (Math.abs(x - point.x) + Math.abs(y - point.y)) / 2;
    const radius = Math.min(CORNER, reach(before), reach(after));
    const towards = ({ x, y }: Point): string =>
      `${point.x + Math.sign(x - point.x) * radius} ${point.y + Math.sign(y - point.y) * radius}`;
    return `L${towards(before)}Q${point.x} ${point.y} ${towards(after)}`;
  });
  return `${steps.join("")}m-7 -4.5l6 4.5l-6 4.5`;
}
