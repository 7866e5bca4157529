import { perProcess } from "@/lib/platform/process-state";
import { heading } from "@/lib/platform/run-counts";
import type { Area } from "./areas";

// A histogram of prom-client's costs a light run a twentieth of its time.

const NAME = "floe_http_request_duration_seconds";
const BOUNDS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, Infinity];

interface Times {
  /** For each bound, the requests that fit it and no lower one. */
  counts: number[];
  sum: number;
}

const counted = perProcess("request-times", () => new Map<Area, Map<number, Times>>());

export function countRequest(area: Area, status: number, seconds: number): void {
  let statuses = counted().get(area);
  if (!statuses) counted().set(area, (statuses = new Map()));
  let times = statuses.get(status);
  if (!times) statuses.set(status, (times = { counts: BOUNDS.map(() => 0), sum: 0 }));
  times.counts[BOUNDS.findIndex((bound) => seconds <= bound)]! += 1;
  times.sum += seconds;
}

/** In Prometheus's text format. */
export function requestMetrics(): string {
  const lines = heading(NAME, "Time to answer a request", "histogram");
  for (const [area, statuses] of counted()) {
    for (const [status, { counts, sum }] of statuses) {
      const labels = `area="${area}",status="${status}"`;
      let total = 0;
      BOUNDS.forEach((bound, at) => {
        total += counts[at]!;
        lines.push(
          `${NAME}_bucket{le="${bound === Infinity ? "+Inf" : bound}",${labels}} ${total}`,
        );
      });
      lines.push(`${NAME}_sum{${labels}} ${sum}`, `${NAME}_count{${labels}} ${total}`);
    }
  }
  return `${lines.join("\n")}\n`;
}
