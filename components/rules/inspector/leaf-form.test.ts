import { describeLeaves } from "@engine/client/describe-leaves";
import { defineLeaf } from "@engine/leaves/define-leaf";
import { leaf } from "@engine/testing/rules";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, it } from "vitest";
import { z } from "zod";
import { fieldCodec } from "./field-codecs";
import { LeafForm } from "./leaf-form";

const formOf = (described, fields) =>
  renderToStaticMarkup(
    createElement(LeafForm, {
      described,
      node: leaf(1, "shop.Score", fields),
      readOnly: false,
      onChange() {},
    }),
  );

it("draws a control for each field that a client describes", () => {
  const fields = z.object({
    key: z.string(),
    min: z.int().meta({ title: "<b>Lowest</b> score", description: "From 300 to 850" }),
    bureau: z.enum(["north", "south"]),
    strict: z.boolean().default(false),
    tags: z.array(z.string()).optional(),
  });
  const [score] = describeLeaves([
    defineLeaf({ name: "shop.Score", kind: "flow", fields, run: () => true }),
  ]);
  const form = formOf(score.iceFields, { min: 600, bureau: "south", tags: ["vip"] });
  for (const part of [
    "Fill this in.",
    "&lt;b&gt;Lowest&lt;/b&gt; score",
    "From 300 to 850",
    'value="600"',
    'selected="">south<',
    "Default: no",
    'aria-label="Remove vip"',
  ]) {
    expect(form).toContain(part);
  }
});

it("takes the Java types and nulls of Ice's own clients", () => {
  const described = [{ field: "maxCount", name: null, desc: null, type: "java.lang.Integer" }];
  expect(formOf(described, { maxCount: 1.5 })).toMatch(/Max count.*This has to be a whole number/);
});

it.each([
  ["whole", "123456789012345678", "123456789012345678"],
  ["number", "19.90", "19.90"],
  ["number", "1,200.50", "1200.50"],
  ["number", "12 apples", '"12 apples"'],
  ["number", "1e400", '"1e400"'],
  ["text", "1.10", '"1.10"'],
  ["map", '{ "a": 1.0 }', '{"a":1.0}'],
  ["map", '{ "a": ', '"{ \\"a\\":"'],
  ["map", '1,"b":2', '"1,\\"b\\":2"'],
  [undefined, "19.90", "19.90"],
  [undefined, '"19.90"', '"19.90"'],
  [undefined, "[1,", "7"],
])("in a %s field that held 7, %s is saved as %s", (kind, typed, saved) => {
  const codec = fieldCodec(kind, "7");
  expect(codec.read(typed).value).toBe(saved);
  expect(codec.read(codec.type(saved)).value).toBe(saved);
});
