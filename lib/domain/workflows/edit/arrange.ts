import type { Definition, Layout } from "../definition";
import type { Design } from "./design";
import { CARD_WIDTH, cardsOf, HEAD_HEIGHT, type Card, type Point } from "./diagram";

export const COLUMN = CARD_WIDTH + 84;
const GAP = 36;

interface Link {
  from: Card;
  to: Card;
  offset: number;
}

/** The lines that lead onwards, with the cards in an order in which none of those leads back. */
function onwardLinks(cards: Card[]): { links: Link[]; order: Card[] } {
  const named = new Map(cards.map((card) => [card.state.name, card]));
  const [seen, done] = [new Set<Card>(), new Set<Card>()];
  const links: Link[] = [];
  function visit(from: Card): void {
    if (seen.has(from)) return;
    seen.add(from);
    for (const { leadsTo = [], offset } of from.rows) {
      for (const to of leadsTo.flatMap((name) => named.get(name) ?? [])) {
        visit(to);
        if (done.has(to)) links.push({ from, to, offset });
      }
    }
    done.add(from);
  }
  [...cards.filter(({ stage }) => stage === "start"), ...cards].forEach(visit);
  return { links, order: [...done].reverse() };
}

function columnsOf(order: Card[], links: Link[]): Map<Card, number> {
  const columns = new Map<Card, number>();
  for (const card of order) {
    const after = links.filter(({ to }) => to === card).map(({ from }) => columns.get(from) ?? 0);
    columns.set(card, Math.max(card.stage === "start" ? -1 : 0, ...after) + 1);
  }
  const inner = order.filter(({ stage }) => stage !== "end").map((card) => columns.get(card) ?? 0);
  const last = Math.max(0, ...inner) + 1;
  for (const card of order)
    if (card.stage === "end") columns.set(card, Math.max(last, columns.get(card) ?? 0));
  return columns;
}

/** From left to right, with the ends last. A line that passes a column gets a lane through it. */
export function arrange(definition: Definition): Layout {
  const cards = cardsOf({ definition, layout: {} });
  const { links, order } = onwardLinks(cards);
  const columns = columnsOf(order, links);
  const columnOf = (card: Card): number => columns.get(card) ?? 0;
  const leaves = ({ from, offset }: Link): number => from.y + offset;
  for (let column = 0; column <= Math.max(...columns.values()); column++) {
    const lanes = links
      .filter(({ from, to }) => columnOf(from) < column && columnOf(to) > column)
      .map(leaves)
      .sort((a, b) => a - b);
    const here = cards.filter((card) => columnOf(card) === column);
    for (const card of here) {
      const arriving = links.filter(({ to }) => to === card).map(leaves);
      card.y = arriving.length > 0 ? Math.min(...arriving) - HEAD_HEIGHT / 2 : 0;
    }
    let free = 0;
    for (const card of here.sort((a, b) => a.y - b.y)) {
      card.x = column * COLUMN;
      card.y = Math.max(card.y, free);
      for (const lane of lanes)
        if (lane > card.y - GAP && lane < card.y + card.height + GAP) card.y = lane + GAP;
      free = card.y + card.height + GAP;
    }
  }
  return Object.fromEntries(cards.map(({ state, x, y }) => [state.name, { x, y }]));
}

/** The nearest place at or below a point where a new card covers no other. */
export function freePlace(design: Design, near: Point, height = HEAD_HEIGHT): Point {
  const placed = cardsOf(design).filter(({ state }) => Object.hasOwn(design.layout, state.name));
  const x = Math.round(near.x);
  let y = Math.round(near.y);
  for (const card of placed.sort((a, b) => a.y - b.y)) {
    const isBeside = Math.abs(card.x - x) >= CARD_WIDTH + GAP / 2;
    if (!isBeside && y < card.y + card.height + GAP && y + height + GAP > card.y)
      y = card.y + card.height + GAP;
  }
  return { x, y };
}

/** A place for every state: the one that it has, or else a free one. */
export function withPlaces(definition: Definition, known: Layout): Layout {
  const names = new Set(definition.states.map(({ name }) => name));
  let layout = Object.fromEntries(Object.entries(known).filter(([name]) => names.has(name)));
  const count = Object.keys(layout).length;
  if (count === names.size) return layout;
  const arranged = arrange(definition);
  if (count === 0) return arranged;
  for (const card of cardsOf({ definition, layout: arranged })) {
    if (Object.hasOwn(layout, card.state.name)) continue;
    layout = { ...layout, [card.state.name]: freePlace({ definition, layout }, card, card.height) };
  }
  return layout;
}
