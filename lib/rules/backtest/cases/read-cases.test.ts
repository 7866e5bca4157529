import * as XLSX from "@e965/xlsx";
import fc from "fast-check";
import iconv from "iconv-lite";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { ListSplitter } from "./list-splitter";
import { readCases } from "./read-cases";
import { Reading } from "./reading";

const folder = mkdtempSync(join(tmpdir(), "floe-cases-"));
afterAll(() => rmSync(folder, { recursive: true }));

const WANTED = {
  facts: [
    { path: "order.total", label: "Order total", type: "number" },
    { path: "order.placedAt", label: "Order date", type: "date" },
    { path: "customer.zip", label: "Post code", type: "text" },
    { path: "customer.isNew", label: "New", type: "boolean" },
  ],
  inputs: [{ path: "order.total" }],
};

async function read(content, options = {}) {
  const path = join(folder, "cases");
  writeFileSync(path, content);
  const [reading, cases] = [new Reading(), []];
  for await (const batch of readCases({ path, kind: "file", ...options }, WANTED, reading)) {
    cases.push(...batch);
  }
  return { ...reading, cases, facts: cases.map(({ facts }) => facts) };
}

const ORDER = {
  order: { total: 1234.5, placedAt: "2026-01-31" },
  customer: { zip: "01067", isNew: true },
};

describe("a sheet of cases", () => {
  it("keeps every digit of a code that Excel shows as 4.01235E+12", async () => {
    const sheet = XLSX.utils.aoa_to_sheet([
      ["Order total", "Post code"],
      [5, 4012345678901],
    ]);
    const bytes = XLSX.write(XLSX.utils.book_new(sheet), { type: "buffer" });
    expect((await read(bytes)).facts).toMatchObject([{ customer: { zip: "4012345678901" } }]);
  });

  it.each([
    [
      "paths",
      "order.total,order.placedAt,customer.zip,customer.isNew\n1234.5,2026-01-31,01067,true",
    ],
    [
      "labels under a title",
      'Orders\r\n\r\nOrder total,Order date,Post code,New\r\n"$1,234.50",1/31/2026,01067,Yes\r\n',
    ],
    [
      "a German file",
      "\ufeffsep=;\ntotal;placedAt;zip;isNew\n1.234,50 €;31.01.2026;01067;WAHR\n;;;\n",
    ],
    [
      "UTF-16",
      iconv.encode(
        "\ufeffORDER_TOTAL\tOrder date\tzip\tNew\n1234.5\t31 Jan 2026\t01067\t1",
        "utf-16le",
      ),
    ],
    ["padded quotes", 'total, placedAt, zip, isNew\n "1,234.5" , "2026-01-31", 01067 , y'],
    ["JSON Lines", `${JSON.stringify(ORDER)}\r\n\r\n`],
    ["a day's number", "total,placedAt,zip,isNew\n1234.5,46053,01067,true"],
    ["lines that end in commas", `${JSON.stringify(ORDER)},\n`],
    ["a JSON list", JSON.stringify([ORDER], null, 2)],
  ])("is typed by the fact list: %s", async (_name, content) => {
    expect(await read(content)).toMatchObject({ facts: [ORDER], skipped: { count: 0 } });
  });

  it("is found in a workbook, with Excel's own types", async () => {
    const book = XLSX.utils.book_new();
    const day = { t: "n", v: 46_053, z: "dd/mm/yyyy" };
    const rows = [
      ["total", "Order date", "zip", "New"],
      [1234.5, day, { t: "n", v: 1067, z: "00000" }, true],
    ];
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([["Read me"]]), "Notes");
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), "Orders");
    expect((await read(XLSX.write(book, { type: "buffer" }))).facts).toEqual([ORDER]);
  });

  it("leaves out the rows that it cannot read, and names them", async () => {
    const { cases, skipped } = await read("total,zip\n1,a\nlots,b\n1,2,3\nTotal,\n,c\n-,\n");
    expect(cases).toEqual([
      { row: 2, facts: { order: { total: 1 }, customer: { zip: "a" } } },
      { row: 6, facts: { customer: { zip: "c" } } },
    ]);
    expect(skipped.count).toBe(3);
    expect(skipped.first[0]).toBe('Row 3, total: "lots" is not a number.');
    expect((await read('{"a":1}\n{oops\n[]')).skipped.count).toBe(2);
  });

  it("asks about what can be read in two ways", async () => {
    const text = "total;placedAt\n1.234;01/02/2026";
    await expect(read(text)).rejects.toMatchObject({ question: { option: "decimal" } });
    await expect(read(text, { decimal: "comma" })).rejects.toThrow(/Row 2, placedAt/);
    expect((await read(text, { decimal: "comma", dates: "day-first" })).facts).toEqual([
      { order: { total: 1234, placedAt: "2026-02-01" } },
    ]);
  });

  it("is refused when it has none of the rule's facts, one twice, or an open quote", async () => {
    await expect(read("name,age\nx,3")).rejects.toThrow(/No column is headed "Order total"/);
    await expect(read("order.total,Order total\n1,2")).rejects.toThrow(/both give order.total/);
    await expect(read('total,zip\n1,a\n2,"b\n')).rejects.toThrow(/Row 3 has a quotation mark/);
  });

  it("takes __proto__ for a name like any other", async () => {
    const [facts] = (await read("total,__proto__.admin\n1,true")).facts;
    expect(JSON.stringify(facts)).toBe('{"order":{"total":1},"__proto__":{"admin":true}}');
    expect({}.admin).toBeUndefined();
  });

  it.each(["utf-8", "windows-1252"])(
    "is whole across pieces, in %s that shows late",
    async (encoding) => {
      const zipOf = (n) => (n < 15_000 ? `a,\n"${n}"` : `Köln café ${n}`);
      const rows = Array.from(
        { length: 30_000 },
        (_, n) => `${n},"${zipOf(n).replaceAll('"', '""')}"`,
      );
      const { facts } = await read(iconv.encode(["total,zip", ...rows].join("\r\n"), encoding));
      expect(facts).toHaveLength(30_000);
      expect(facts.filter((it, n) => it.order.total !== n || it.customer.zip !== zipOf(n))).toEqual(
        [],
      );
    },
  );
});

describe("a list in JSON", () => {
  function split(text, size) {
    const [splitter, items] = [new ListSplitter(), []];
    for (let at = 0; at < text.length; at += size)
      items.push(...splitter.push(text.slice(at, at + size)));
    splitter.end();
    return items.map((item) => JSON.parse(item.text));
  }

  it("gives what JSON.parse gives, wherever it is cut", () => {
    const lists = fc.array(fc.jsonValue({ maxDepth: 3 }));
    const property = fc.property(lists, fc.integer({ min: 1, max: 40 }), (list, size) => {
      const text = JSON.stringify(
        { other: [{ facts: [1] }], facts: list, more: "]" },
        null,
        size % 2,
      );
      expect(split(text, size)).toEqual(JSON.parse(text).facts);
    });
    fc.assert(property, { seed: 1 });
  });

  it.each(['{"facts": [{}', '{"facts": 3}', '{"facts": [{}}}', "[{},]"])("refuses %s", (text) => {
    expect(() => split(text, 3)).toThrow();
  });
});
