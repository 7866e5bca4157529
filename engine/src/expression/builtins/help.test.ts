import { expect, it } from "vitest";
import { FUNCTIONS } from "./catalogue";

it("the editor's help for a function needs no programmer's words", () => {
  const jargon = FUNCTIONS.filter(({ description }) => /\b(nil|host|fn)\b/.test(description));
  expect(jargon).toEqual([]);
});
