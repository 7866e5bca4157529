import { describe, expect, it } from "vitest";
import { readExport, writeExport } from "./exports";
import { readNode, readRule, writeNode, writeRule } from "./records";

describe("Ice's records", () => {
  it.each(Array.from({ length: 13 }, (_, type) => type))("keep node type %i", (type) => {
    expect(writeNode(readNode({ id: 1, type }))).toMatchObject({ id: 1, type, status: 1 });
  });

  it("keep members that Floe does not know, and never hold a null or a space in a list of ids", () => {
    const node = { id: 1, type: 1, sonIds: "2, 3", name: null, debug: 1, owner: { team: "a" } };
    expect(writeNode(readNode(node))).toEqual({
      ...{ id: 1, type: 1, sonIds: "2,3", status: 1, inverse: false, timeType: 1 },
      ...{ debug: 1, owner: { team: "a" } },
    });
    expect(writeRule(readRule({ id: 1, confId: 2, priority: 3 }))).toMatchObject({ priority: 3 });
  });

  it("read an absent end as 0 and an error state of 0 as FALSE", () => {
    const node = readNode({ id: 1, type: 5, timeType: 7, start: 5, errorState: 0 });
    expect(node).toMatchObject({ window: { start: 5, end: 0 }, onError: "FALSE" });
    expect(writeNode(node)).toMatchObject({ errorState: 0 });
  });

  it("store a node that is off as one that Ice skips, and keep its own window", () => {
    const node = { ...readNode({ id: 1, type: 5, timeType: 5, start: 9 }), off: true };
    expect(writeNode(node)).toMatchObject({ timeType: 6, end: 1 });
    expect(readNode(writeNode(node))).toEqual(node);
  });

  it("keep every digit of a Java long, also when another field is edited", () => {
    const confField =
      '{"ids":[1234567890123456789,1234567890123456790],"text":"1234567890123456800","n":1}';
    const node = readNode({ id: 1, type: 5, confName: "a.B", confField });
    expect(writeNode({ ...node, fields: { ...node.fields, n: 2 } }).confField).toBe(
      confField.replace('"n":1', '"n":2'),
    );
  });

  it.each([
    '{"price":19.90,"same":19.9,"list":[1.0,1,1.00],"text":"19.9"}',
    '{"z":123456789012345679,"a":123456789012345678,"m":123456789012345680}',
    '{"big":1E3,"small":0.0000001,"zero":-0.0,"deep":{"b":[{"c":2.50}]},"__proto__":1.10}',
    '{"endless":1e400}',
  ])("keep each number of %s as it was written", (confField) => {
    const sent = JSON.parse(JSON.stringify(readNode({ id: 1, type: 5, confField })));
    expect(writeNode(sent).confField).toBe(confField);
  });

  it("give each number its own digits, in whatever order the keys come", () => {
    const node = readNode({ id: 1, type: 5, confField: '{"b":1.0,"a":1,"2":1.00}' });
    const turned = { ...node, fields: { a: 1, b: 1, 2: 1 } };
    expect(writeNode(turned).confField).toBe('{"2":1.00,"a":1,"b":1.0}');
  });

  it("keep fields that are not JSON as text", () => {
    const node = readNode({ id: 1, type: 5, confName: "a.B", confField: "{oops" });
    expect(writeNode(node).confField).toBe("{oops");
  });
});

describe("an export", () => {
  const modern = { app: 1, bases: [{ id: 1, confId: 2, path: "A" }], confs: [{ id: 2, type: 1 }] };
  const older = { app: 1, base: { id: 1, confId: 2 }, path: "A", confs: modern.confs };

  it.each([modern, older, [older], JSON.stringify(modern), { json: JSON.stringify(older) }])(
    "is read from %j",
    (file) => {
      expect(writeExport(readExport(file), 1)).toEqual(modern);
    },
  );

  it("names a bad record and still gives the others", () => {
    const content = readExport({ confs: [{ id: "x" }, { id: 2 }, { id: 3, status: -1 }] });
    expect(content.nodes.map(({ id }) => id)).toEqual([2]);
    expect(content.problems).toMatchObject([{ message: expect.stringContaining("confs[0]") }]);
  });
});
