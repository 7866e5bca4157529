import { middleOf, type Point } from "../layout";
import {
  beside,
  DIRECT_GAP,
  firstOf,
  GAP,
  gapAfter,
  LABEL_ROOM,
  living,
  MARGIN,
  outer,
  PADDING,
  rejoin,
  TURN_GAP,
  type Block,
  type Main,
} from "./block";
import { chain, opposite, type Shape, type StopShape } from "./shapes";
import { endOf, type Sheet, type Trail } from "./sheet";

type Kind<K extends Shape["kind"]> = Extract<Shape, { kind: K }>;

function flat(parts: Shape[]): Shape[] {
  const [only] = parts;
  return parts.length === 1 && only?.kind === "chain" && only.through === "yes"
    ? only.parts
    : parts;
}

/** Gives a shape its place on the sheet, with its entry's top at a point. */
export function draw(sheet: Sheet, shape: Shape, at: Point, main: Main): Block {
  switch (shape.kind) {
    case "stop":
      return drawStop(sheet, shape, at, main);
    case "chain":
      return drawChain(sheet, shape, at, main);
    case "joined":
      return draw(sheet, shape.inner, at, "both");
    case "turn":
      if (main !== "yes") return drawTurn(sheet, shape, at, main);
      return draw(sheet, chain("yes", [shape.test, ...shape.parts]), at, main);
    case "frame":
      return drawFrame(sheet, shape, at, main);
    case "fork":
      return drawFork(sheet, shape, at);
    case "loop":
      return drawLoop(sheet, shape, at);
  }
}

function drawStop(sheet: Sheet, shape: StopShape, at: Point, main: Main): Block {
  const entry = sheet.stop(shape, at);
  const [left, right, bottom] = [entry.x, entry.x + entry.width, entry.y + entry.height];
  const { yes, no } = shape.ways;
  const down = [
    sheet.start(entry, main === "both" ? [...yes, ...no] : shape.ways[main], at.x, bottom),
  ];
  const away = main === "both" ? [] : shape.ways[opposite(main)];
  const edge = main === "yes" ? left : right;
  const aside = away.length > 0 ? [sheet.start(entry, away, edge, middleOf(entry))] : [];
  const room = entry.width > 0 ? LABEL_ROOM : MARGIN;
  const lane = edge + (main === "yes" ? -room : room);
  return { entry, left, right, bottom, down, aside, lane, isOpen: main !== "yes" || !aside[0] };
}

// Blocks are changed in place: copying each of them would take most of a large rule's time.

function drawChain(sheet: Sheet, { through, parts }: Kind<"chain">, at: Point, main: Main): Block {
  const side = opposite(through);
  const last = parts.length - 1;
  const whole = draw(sheet, parts[0] as Shape, at, last === 0 ? main : through);
  for (let index = 1; index <= last; index++) {
    const part = parts[index] as Shape;
    const y = whole.bottom + gapAfter(whole, part);
    const next = draw(sheet, part, { x: at.x, y }, index === last ? main : through);
    sheet.close(whole.down, next.entry);
    const { aside } = whole;
    const cleared = outer(side, whole.lane, beside(side, next));
    whole.left = Math.min(whole.left, next.left);
    whole.right = Math.max(whole.right, next.right);
    whole.bottom = next.bottom;
    whole.down = next.down;
    whole.aside = next.aside;
    whole.lane = next.lane;
    if (aside.length === 0) continue;
    if (index === last && main !== through) return rejoin(sheet, whole, aside, cleared, at.x);
    whole.lane = next.aside[0] ? outer(side, cleared, next.lane) : cleared;
    for (const trail of next.aside) aside.push(trail);
    whole.aside = aside;
  }
  return whole;
}

function drawTurn(sheet: Sheet, shape: Kind<"turn">, at: Point, main: Main): Block {
  const test = drawStop(sheet, shape.test, at, "no");
  const y = test.bottom + DIRECT_GAP + (shape.below && firstOf(shape.below).arm ? 6 : 0);
  const below = shape.below ? draw(sheet, shape.below, { x: at.x, y }, "both") : test;
  if (below !== test) sheet.close(test.down, below.entry);
  const edge = Math.max(test.right, below.right);
  const { column, x } = drawColumn(sheet, flat(shape.parts), test, edge, main);

  const stops = column.aside.map((trail) => sheet.extend(trail, at.x, endOf(trail).y));
  const whole = test;
  whole.left = Math.min(test.left, below.left);
  whole.right = column.right;
  whole.bottom = Math.max(below.bottom, column.bottom);
  whole.down = below.down.concat(stops);
  whole.aside = [];
  whole.lane = x;
  if (main === "both") return rejoin(sheet, whole, living(column.down), x, at.x);
  const turnsAt = column.bottom + (column.down.every(({ from }) => from.width === 0) ? 0 : GAP);
  whole.aside = living(column.down).map((trail) => sheet.extend(trail, x, turnsAt));
  whole.bottom = Math.max(whole.bottom, turnsAt);
  return whole;
}

/** What a test's Yes leads to, on the test's own row where it can be. */
function drawColumn(
  sheet: Sheet,
  parts: Shape[],
  test: Block,
  edge: number,
  main: Main,
): { column: Block; x: number } {
  const row = middleOf(test.entry);
  const [first] = parts;
  const slot = parts.length > 1 && first?.kind === "stop" && first.role === "slot" && first;
  const move = sheet.mark();
  const rest = chain("yes", slot ? parts.slice(1) : parts);
  const drawn = draw(sheet, rest, { x: 0, y: 0 }, main === "both" ? main : "yes");
  const x = edge + TURN_GAP - drawn.left;
  const y = drawn.isOpen ? row - drawn.entry.height / 2 : row + DIRECT_GAP;
  move(x, y);

  const isIdle = test.aside.length === 0;
  let trails = isIdle ? [sheet.start(test.entry, [], test.right, row)] : test.aside;
  if (slot) {
    const point = sheet.stop(slot, { x: edge + TURN_GAP - 34, y: row });
    sheet.close(trails, point);
    trails = [sheet.start(point, ["on"], point.x, row)];
  }
  if (drawn.isOpen) sheet.close(trails, drawn.entry, drawn.entry.x, row);
  else
    sheet.close(
      trails.map((trail) => sheet.extend(trail, x, row)),
      drawn.entry,
    );
  drawn.right += x;
  drawn.bottom += y;
  return { column: drawn, x };
}

function drawFrame(sheet: Sheet, { spot, inner }: Kind<"frame">, at: Point, main: Main): Block {
  const block = draw(sheet, inner, at, main);
  const reach = block.aside[0] ? block.lane : at.x;
  const left = Math.min(block.left, reach) - PADDING;
  const right = Math.max(block.right, reach) + PADDING;
  const [y, bottom] = [middleOf(block.entry), block.bottom + PADDING + 2];
  sheet.frame({ spot, x: left, y, width: right - left, height: bottom - y });
  return Object.assign(block, { left, right, bottom, isOpen: false });
}

function drawFork(sheet: Sheet, { head, branches, join }: Kind<"fork">, at: Point): Block {
  const top = drawStop(sheet, head, at, "both");
  const bar = top.bottom + GAP;
  let { left, right, bottom } = top;
  const ends: Trail[] = [];
  for (const [index, branch] of branches.entries()) {
    const move = sheet.mark();
    const drawn = draw(sheet, branch, { x: 0, y: bar + GAP }, "both");
    const x = index === 0 ? at.x : right + MARGIN - drawn.left;
    move(x, 0);
    const trail = index === 0 ? top.down : [sheet.start(top.entry, ["on"], at.x, top.bottom)];
    for (const each of trail) sheet.extend(sheet.extend(each, at.x, bar), x, bar);
    sheet.close(trail, drawn.entry);
    [left, right] = [Math.min(left, drawn.left + x), Math.max(right, drawn.right + x)];
    bottom = Math.max(bottom, drawn.bottom);
    ends.push(...drawn.down);
  }
  for (const trail of ends) {
    sheet.extend(sheet.extend(trail, endOf(trail).x, bottom + GAP), at.x, bottom + GAP);
  }
  const met = drawStop(sheet, join, { x: at.x, y: bottom + 2 * GAP }, "both");
  sheet.close(ends, met.entry);
  return { ...met, entry: top.entry, left, right, isOpen: false };
}

/** The way back runs up on the left, and the way out, after the last item, down on the right. */
function drawLoop(sheet: Sheet, { head, body }: Kind<"loop">, at: Point): Block {
  const top = drawStop(sheet, head, at, "yes");
  const { entry } = top;
  const inner = draw(sheet, body, { x: at.x, y: top.bottom + DIRECT_GAP }, "both");
  sheet.close(top.down, inner.entry);
  const left = Math.min(inner.left, top.left - LABEL_ROOM) - MARGIN;
  const [row, foot] = [middleOf(entry), inner.bottom + GAP];
  for (const trail of inner.down) {
    sheet.extend(sheet.extend(sheet.extend(trail, at.x, foot), left, foot), left, row);
  }
  sheet.close(inner.down, entry, entry.x, row);
  const done = sheet.start(entry, head.ways.no, top.right, row);
  const right = Math.max(inner.right, top.right + 2 * LABEL_ROOM);
  sheet.frame({
    spot: head.spot,
    x: left,
    y: row,
    width: right + MARGIN - left,
    height: foot - row,
  });
  const whole = { ...top, left, right, bottom: foot, down: [], aside: [], isOpen: false };
  return rejoin(sheet, whole, [done], right + MARGIN, at.x);
}
