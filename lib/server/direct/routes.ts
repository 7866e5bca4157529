import type { RouteHandler } from "@/lib/access/route";

type Weight = "light" | "reading" | "heavy";
type Load = () => Promise<Partial<Record<string, unknown>>>;

/** `"METHOD /path"` as under app/, where every `[name]` is a number, and the file that defines it. */
export type DirectRoutes = Record<string, { weight: Weight; load: Load }>;

/** Its work stays on the thread that answers requests, unless its body is large or it throws `NotLight`. */
export const light = (load: Load): DirectRoutes[string] => ({ weight: "light", load });

/** It reads an app's nodes or drafts, and is light unless the app holds a large one. */
export const reading = (load: Load): DirectRoutes[string] => ({ weight: "reading", load });

/** Its work always goes to a worker. */
export const heavy = (load: Load): DirectRoutes[string] => ({ weight: "heavy", load });

export interface DirectRoute {
  key: string;
  weight: Weight;
  handler: RouteHandler;
}

export interface Match {
  route: DirectRoute;
  path: Record<string, string>;
}

export async function loadRoute(routes: DirectRoutes, key: string): Promise<DirectRoute> {
  const { weight = "heavy", load } = routes[key] ?? {};
  const handler = (await load?.())?.[key.slice(0, key.indexOf(" "))];
  if (!handler) throw new Error(`No file defines ${key}.`);
  return { key, weight, handler: handler as RouteHandler };
}

const PLAIN_PATH = /^\/[\w/-]*$/;

/** Gives a function that finds the route of a request, trying them in their order. */
export async function matcherOf(
  routes: DirectRoutes,
): Promise<(method: string, url: string) => Match | undefined> {
  const byMethod = new Map<string, [RegExp, DirectRoute][]>();
  for (const key of Object.keys(routes)) {
    const [method = "", path = ""] = key.split(" ");
    const pattern = new RegExp(`^${path.replace(/\[(\w+)\]/g, "(?<$1>\\d+)")}$`);
    byMethod.set(method, [
      ...(byMethod.get(method) ?? []),
      [pattern, await loadRoute(routes, key)],
    ]);
  }
  return (method, url) => {
    const path = pathOf(url);
    // Next answers HEAD by doing all the work of GET.
    for (const [pattern, route] of byMethod.get(method === "HEAD" ? "GET" : method) ?? []) {
      const found = pattern.exec(path);
      if (found) return { route, path: found.groups ?? {} };
    }
    return undefined;
  };
}

/** As Next would read it, so that no spelling of a path brings heavy work to this thread. */
function pathOf(url: string): string {
  const query = url.indexOf("?");
  const path = query < 0 ? url : url.slice(0, query);
  if (PLAIN_PATH.test(path)) return path;
  try {
    return decodeURIComponent(new URL(path, "http://floe").pathname);
  } catch {
    return path;
  }
}
