import { expect, it } from "vitest";
import { checkSecrets, hideSecrets, restoreSecrets, withoutHooks } from "./secrets";
import { flow, flowWith } from "./testing/flows";

const hook = (key: string) => ({
  url: `https://me:SECRET@a.example/${key}?key=SECRET-${key}`,
  headers: { "x-key": `SECRET-${key}` },
});
const source = flow(
  {
    actions: [
      { name: "a", ...hook("a") },
      { name: "b", ...hook("b") },
    ],
    events: [{ name: "onInit", ...hook("c") }],
  },
  {
    process_init_check: { type: "api", api_url: hook("d").url },
    fields: [{ name: "x", validation: [{ type: "api", api_value: hook("e") }] }],
  },
);

it("hides every secret, and puts each back in its own place", () => {
  expect(JSON.stringify([hideSecrets(source), withoutHooks(source)])).not.toContain("SECRET");
  expect(restoreSecrets(hideSecrets(source), [undefined, source])).toEqual(source);
  expect(checkSecrets(source)).toEqual([]);
});

it("follows a renamed action and a new path, but never another server", () => {
  const earlier = [flowWith(hook("a"))];
  const edited = (url: string) =>
    restoreSecrets(flowWith({ name: "renamed", url, headers: { "x-key": "********" } }), earlier);
  expect(JSON.stringify(edited("https://a.example/new"))).toContain("SECRET-a");
  for (const url of ["https://b.example/a", "http://a.example/a", "https://a.example:8/a"]) {
    expect(checkSecrets(edited(url))).toMatchObject([
      { code: "hidden_secret", path: ["states", 0, "actions", 0, "headers", "x-key"] },
    ]);
  }
});
