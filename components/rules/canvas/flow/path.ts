import { isGuardPlace } from "@/lib/domain/rules/edit/places";
import type { TraceStep } from "@engine/tree/trace";
import type { Visits } from "../outcomes";
import { isUnder } from "../spots";
import type { Flow } from "./flow-layout";
import type { Way } from "./shapes";
import type { Arrow, Stop } from "./sheet";

/** Where a run went: in a loop, where any of its items did. */
export interface Path {
  stops: ReadonlySet<Stop>;
  arrows: ReadonlySet<Arrow>;
}

/** Follows the arrows from the start, asking the run only what each stop on the way answered. */
export function pathOf({ stops: all }: Flow, visits: Visits): Path {
  // A run that began further in, as by "Try from here", covers only that branch.
  const [top] = visits.keys();
  const isInRun = ({ spot, role }: Stop): boolean =>
    !top?.parent || (role !== "start" && role !== "end" && isUnder(spot, top.id));
  const stops = new Set(top ? all.filter(isInRun).slice(0, 1) : []);
  const arrows = new Set<Arrow>();
  for (const stop of stops) {
    const taken = waysTaken(stop, visits);
    for (const arrow of stop.arrows) {
      if (!arrow.ways.some((way) => taken.includes(way)) || !isInRun(arrow.to)) continue;
      arrows.add(arrow);
      stops.add(arrow.to);
    }
  }
  return { stops, arrows };
}

function waysTaken({ role, spot }: Stop, visits: Visits): Way[] {
  const steps = visits.get(spot) ?? [];
  const ways = (of: (step: TraceStep) => Way | false): Way[] =>
    steps.flatMap((step) => of(step) || []);
  const answer = ({ state }: TraceStep): Way | false => state !== "SHUT_DOWN" && state;
  switch (role) {
    case "card":
      return spot.node ? ways(answer) : ["NONE"];
    case "check":
      return ways(answer);
    case "gate":
      return ways(({ skipped }) => (skipped === "window" || skipped === "off" ? "skipped" : "on"));
    case "catch":
      return ["on", ...ways((step) => step.error !== undefined && answer(step) && "error")];
    case "join":
      return ways(({ error }) => error === undefined && "on");
    case "heading": {
      const hasItems = spot.kids.some((kid) => !isGuardPlace(kid.place) && visits.has(kid));
      const done = ways(({ error }) => error === undefined && "done");
      return ["on", ...done, ...(hasItems ? (["item"] as const) : [])];
    }
    default:
      return ["on"];
  }
}
