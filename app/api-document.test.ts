import { appFiles } from "@/lib/access/accounts/testing/app-files";
import { expect, it } from "vitest";
import { floeApiDocument } from "./api-document";

const { paths } = await floeApiDocument();

it("describes exactly the routes that describe their answer", async () => {
  const promised: string[] = [];
  for (const { file, path } of appFiles("route")) {
    for (const [method, handler] of Object.entries(await import(file))) {
      if (handler?.spec?.response) promised.push(`${method} ${path}`);
    }
  }
  const described = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
  );
  const spelt = promised.map((name) => name.replaceAll("[", "{").replaceAll("]", "}"));
  expect(described.sort()).toEqual(spelt.sort());
  const ids = Object.values(paths).flatMap((all) => Object.values(all).map((it) => it.operationId));
  expect(new Set(ids).size).toBe(ids.length);
});

it("takes a route's body, parameters and failures from what checks them", () => {
  const run = paths["/api/apps/{app}/run"].post;
  expect(run.requestBody.content["application/json"].schema).toMatchObject({
    properties: { id: { type: "integer", minimum: 1 }, facts: { type: "object" } },
    examples: [{ id: 1 }],
  });
  expect(Object.keys(run.responses).join(" ")).toBe("200 400 401 403 404 413 422 429 default");
  expect(paths["/api/apps/{app}/import"].post.parameters).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ name: "app", in: "path", required: true }),
      expect.objectContaining({ name: "publish", in: "query", required: false }),
    ]),
  );
  expect(paths["/api/health"].get.security).toEqual([]);
});
