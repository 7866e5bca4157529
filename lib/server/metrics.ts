import { perProcess } from "@/lib/platform/process-state";
import { openedApps } from "@/lib/platform/store/open-app";
import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";

export const registry = perProcess("metrics", () => {
  const register = new Registry();
  collectDefaultMetrics({ register });
  new Gauge({
    name: "floe_app_version",
    help: "The newest version of an app that this server has loaded",
    labelNames: ["app"],
    registers: [register],
    collect() {
      for (const app of openedApps()) this.set({ app: app.id }, app.version);
    },
  });
  return register;
});

export const requestSeconds = perProcess(
  "metrics.requests",
  () =>
    new Histogram({
      name: "floe_http_request_duration_seconds",
      help: "Time to answer a request",
      labelNames: ["area", "status"],
      buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
      registers: [registry()],
    }),
);
