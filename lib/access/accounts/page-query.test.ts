import { expect, it } from "vitest";
import { localPath } from "./page-query";

it("goes on to a page of Floe's after signing in, and to no other site", () => {
  expect(localPath("/apps/1/rules/2?node=3")).toBe("/apps/1/rules/2?node=3");
  for (const other of [
    "",
    "https://a.example",
    "//a.example",
    "/\\a.example",
    "/\t/a.example",
    "javascript:1",
  ]) {
    expect(localPath(other)).toBe("/apps");
  }
});
