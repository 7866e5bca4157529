import { expect, it } from "vitest";
import { listValues } from "./field-values";
import { definitionOf, flow, flowWith } from "./testing/flows";
import { faultOfValue, validateInput, valueFromText } from "./validate-input";
import { worldAt } from "./world";

const setting = { facts: {}, world: worldAt(0) };

const fieldOf = (type: string, ...validation: object[]) =>
  definitionOf(flow({}, { fields: [{ name: "x", type, validation }] })).fields[0];
const file = (filename: string, mimeType: string, size = 1) => ({ filename, mimeType, size });
const pattern = (text: string, ...flags: string[]) => ({ regex_value: { pattern: text, flags } });

it.each([
  ["string", { builtin_check: "email" }, "a@b.example", "a@b"],
  ["number", { type: "min", value: 0 }, 0, -0.5],
  ["number", { type: "max", value: "10" }, 10, 11],
  ["string", { type: "min_length", value: 2 }, "ab", "😀"],
  ["string", { type: "max_length", value: 1 }, "😀", "ab"],
  ["string", { type: "accept_pattern", ...pattern("^[a-z]+\\d$", "i") }, "Ab1", "ab"],
  ["string", { type: "accept_pattern", ...pattern("^(a+)+$") }, "aa", `${"a".repeat(5000)}!`],
  ["string", { type: "reject_pattern", ...pattern("spam") }, "ham", "no spam here"],
  [
    "file",
    { type: "file_type", value: ["image/jpg"] },
    file("a.jpg", "image/jpeg"),
    file("a.jpg", "text/html"),
  ],
  [
    "file",
    { type: "file_type", value: ["image/*"] },
    file("a", "image/png"),
    file("image/png", "a/b"),
  ],
  ["file", { type: "file_type", value: ["pdf"] }, file("a.PDF", "a/b"), file("apdf", "a/b")],
  ["file", { type: "file_size", value: 10 }, file("a", "a/b", 10), file("a", "a/b", 11)],
])("checks a %s with %j", (type, validation, good, bad) => {
  const field = fieldOf(type, { ...validation, error: "No." });
  expect(faultOfValue(field, good, setting)).toBeUndefined();
  expect(faultOfValue(field, bad, setting)).toMatchObject({ code: "invalid", message: "No." });
});

it("finds every fault, in WES's order", () => {
  const fields = [{ name: "a", type: "number" }, { name: "b" }, { name: "c" }, { name: "d" }];
  const definition = definitionOf(
    flowWith(
      { message_required: true, required_fields: ["a", "b", "c"], optional_fields: ["d"] },
      { fields },
    ),
  );
  const faults = validateInput(
    definition,
    definition.states[0].actions[0],
    {
      message: " ",
      fields: listValues({ a: "1", c: "", d: null }),
    },
    setting.world,
  );
  expect(faults.map(({ code, field }) => [code, field])).toEqual([
    ["message_required", undefined],
    ["required", "b"],
    ["wrong_type", "a"],
  ]);
});

it("reads a form's text by the field's type", () => {
  expect(
    ["1.5", "-2e3", "", "0x10", "1,5"].map((text) => valueFromText(fieldOf("number"), text)),
  ).toEqual([1.5, -2000, null, "0x10", "1,5"]);
  expect(["False", "yes"].map((text) => valueFromText(fieldOf("boolean"), text))).toEqual([
    false,
    "yes",
  ]);
  expect(valueFromText(fieldOf("string"), "007")).toBe("007");
});
