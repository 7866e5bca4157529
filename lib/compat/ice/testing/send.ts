import { callRoute } from "@/lib/testing/call-route";

export const ICE_ROUTES = import.meta.glob("../../../../app/ice-server/**/route.ts");

/** Makes one call of the kind that the transcript holds. */
export async function sendToIceRoute({ method, path, query = {}, body = undefined }, how: object) {
  const handlers = await ICE_ROUTES[`../../../../app${path}/route.ts`]();
  const pairs = Object.entries(query).flatMap(([key, value]) =>
    [value].flat().map((item) => [key, String(item)]),
  );
  return callRoute(handlers[method], {
    method,
    query: String(new URLSearchParams(pairs)),
    body: body ?? undefined,
    ...how,
  });
}
