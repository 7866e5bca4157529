import type { Wording } from "@/lib/domain/rules/describe/wording";
import type { Draft } from "@/lib/domain/rules/edit/draft";
import { ViewportPortal } from "@xyflow/react";
import clsx from "clsx";
import { useMemo, type ReactNode } from "react";
import { overlaps, positionOf, type Rect } from "../layout";
import type { Visits } from "../outcomes";
import { addingAt } from "../place-words";
import type { Spot } from "../spots";
import { countOn, wordsOn, type Counts } from "./arrow-words";
import { ArrowLabel, FlowArrows, type Look } from "./flow-arrows";
import { FlowEnd } from "./flow-ends";
import type { Flow } from "./flow-layout";
import { Question, Slot } from "./flow-stops";
import { pathOf } from "./path";
import type { Arrow, Stop } from "./sheet";

interface FlowDrawingProps {
  flow: Flow;
  /** Only what is in this part of the flow is drawn. */
  area: Rect;
  draft: Draft;
  wording: Wording;
  selected?: Spot;
  visits?: Visits;
  counts?: Counts | null;
}

function passesThrough({ points }: Arrow, { x, y, width, height }: Rect): boolean {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    left = Math.min(left, point.x);
    right = Math.max(right, point.x);
    top = Math.min(top, point.y);
    bottom = Math.max(bottom, point.y);
  }
  return top < y + height && bottom > y && left < x + width && right > x;
}

function keyOf({ role, spot, place }: Stop): string {
  return `${role} ${spot.key} ${JSON.stringify(place)}`;
}

/** All of a flow but its cards: frames, arrows and their words, the start and the result. */
export function FlowDrawing(props: FlowDrawingProps): ReactNode {
  const { flow, area, draft, wording, selected, visits, counts } = props;
  const path = useMemo(() => visits && pathOf(flow, visits), [flow, visits]);
  const shared = useMemo(
    () => new Set(counts ? flow.stops.flatMap(({ spot }) => (spot.repeat ? spot.id : [])) : []),
    [flow, counts],
  );
  const arrows = flow.arrows.filter((arrow) => passesThrough(arrow, area));
  const stops = flow.stops.filter((stop) => overlaps(stop, area));

  function lookOf(arrow: Arrow): Look {
    if (arrow.ways.length === 0 || flow.unreachable.has(arrow.from)) return "never";
    return !path ? "plain" : path.arrows.has(arrow) ? "lit" : "unlit";
  }
  function labelOf(arrow: Arrow, at: number): ReactNode {
    const [words, count] = [wordsOn(arrow), counts ? countOn(arrow, counts, shared) : ""];
    if ((!words && !count) || arrow.from.width === 0 || !overlaps(arrow.from, area)) return null;
    const isLit = lookOf(arrow) === "lit";
    return <ArrowLabel key={at} arrow={arrow} words={words} count={count} isLit={isLit} />;
  }
  function contentOf(stop: Stop): ReactNode {
    const { role, place, arm } = stop;
    const isLit = path?.stops.has(stop) ?? false;
    if (role === "start" || role === "end") {
      return <FlowEnd end={role} draft={draft} wording={wording} isLit={isLit} />;
    }
    if (place) return <Slot place={place} arm={arm} label={addingAt(draft, place, wording)} />;
    return <Question stop={stop} isLit={isLit} />;
  }
  const hasContent = ({ role, place }: Stop): boolean =>
    role !== "card" && role !== "heading" && (role !== "slot" || place !== undefined);

  return (
    <ViewportPortal>
      <div className="absolute -z-10">
        {flow.frames
          .filter((frame) => overlaps(frame, area))
          .map((frame) => (
            <div
              key={frame.spot.key}
              style={positionOf(frame)}
              className={clsx(
                "absolute rounded-2xl border",
                frame.spot === selected ? "border-accent bg-accent/5" : "bg-frame",
              )}
            />
          ))}
        <FlowArrows arrows={arrows} lookOf={lookOf} />
        {arrows.map(labelOf)}
        {stops.filter(hasContent).map((stop) => (
          <div key={keyOf(stop)} style={positionOf(stop)} className="absolute">
            {contentOf(stop)}
          </div>
        ))}
      </div>
    </ViewportPortal>
  );
}
