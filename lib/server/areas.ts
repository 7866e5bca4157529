/** The few kinds of request that metrics, logs and headers tell apart. */
export type Area = "run" | "probe" | "api" | "asset" | "page";

export function areaOf(path: string): Area {
  if (/^\/(api\/apps\/\d+\/run|ruleapi\/)/.test(path)) return "run";
  if (/^\/api\/(health|metrics)/.test(path)) return "probe";
  if (/^\/(api|ice-server)\//.test(path)) return "api";
  return path.startsWith("/_next/") ? "asset" : "page";
}
