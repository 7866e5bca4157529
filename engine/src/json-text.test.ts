import fc from "fast-check";
import { expect, it } from "vitest";
import { parseJson } from "./json-text";

it.each([
  ['{\n  "a": 1,\n}', 3, 1],
  ['{"a": tru}', 1, 7],
  ["{'a': 1}", 1, 2],
  ['{"a": [1 2]}', 1, 10],
  ['{"a": "b\nc"}', 1, 9],
  ['{"a": 1}\r\nx', 2, 1],
  ['{"a": {"b": []}', 1, 16],
  ["", 1, 1],
])("names the place of the fault in %j", (text, line, column) => {
  expect(() => parseJson(text)).toThrow(`not valid JSON at line ${line}, column ${column}.`);
});

it("refuses by name a whole number that would be rounded", () => {
  expect(() => parseJson('{"lines": [{}, {"id":\n -712345678901234567}]}')).toThrow(
    "lines[1].id at line 2, column 2 is -712345678901234567, a whole number too large",
  );
});

it.each([
  '{"id": 9007199254740991, "text": "a, 712345678901234567"}',
  "[100000000000000000000, 0.30000000000000004123]",
])("reads %s", (text) => expect(parseJson(`\ufeff${text}`)).toEqual(JSON.parse(text)));

it("finds no fault in any JSON that a program wrote", () => {
  const property = fc.property(fc.json(), (json) => {
    const text = `[1000000000000000, ${json}]`;
    expect(parseJson(text)).toEqual(JSON.parse(text));
  });
  fc.assert(property);
});
