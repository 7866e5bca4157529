import { apiDocument, type ApiDocument, type RouteFiles } from "@/lib/server/openapi/document";
import pMap from "p-map";

// The bundler finds the routes, so no list of them can fall behind. WES's have their own document.
const files = import.meta.glob([
  "./api/**/route.ts",
  "./ruleapi/**/route.ts",
  "!./api/auth/**",
  "!./api/openapi.json/**",
  "!./api/v1/**",
]);

/** The OpenAPI document of this build. */
export async function floeApiDocument(): Promise<ApiDocument> {
  const loaded = await pMap(Object.entries(files), async ([file, load]) => [file, await load()]);
  return apiDocument(Object.fromEntries(loaded) as RouteFiles);
}
