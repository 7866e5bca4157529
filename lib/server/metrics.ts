import { perProcess } from "@/lib/platform/process-state";
import { openedApps } from "@/lib/platform/store/open-app";
import { collectDefaultMetrics, Gauge, Registry } from "prom-client";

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
