import type { RouteHandler } from "@/lib/access/route";

interface Call {
  token?: string;
  method?: string;
  params?: Record<string, string | number>;
  query?: string;
  body?: unknown;
  headers?: Record<string, string>;
}

/** Calls a route handler as Next would, without a server. */
export async function callRoute(handler: RouteHandler, call: Call = {}) {
  const request = new Request(`http://127.0.0.1/test?${call.query ?? ""}`, {
    method: call.method ?? (call.body === undefined ? "GET" : "POST"),
    headers: { ...(call.token && { authorization: `Bearer ${call.token}` }), ...call.headers },
    body: typeof call.body === "string" ? call.body : JSON.stringify(call.body),
  });
  const params = Object.entries(call.params ?? {}).map(([key, value]) => [key, String(value)]);
  const response = await handler(request, { params: Promise.resolve(Object.fromEntries(params)) });
  return { status: response.status, headers: response.headers, body: await response.json() };
}
