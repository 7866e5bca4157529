import * as XLSX from "@e965/xlsx";
import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { readWorkbook } from "./read-workbook";
import { cellAddress } from "./sheet";

const values = (bytes, options?) =>
  readWorkbook(bytes, options).sheets[0].rows.map((row) => Array.from(row, (cell) => cell?.value));

function excel(rows, bookType, extra = {}, date1904 = false) {
  const book = XLSX.utils.book_new(Object.assign(XLSX.utils.aoa_to_sheet(rows), extra), "Prices");
  book.Workbook = { WBProps: { date1904 } };
  return XLSX.write(book, { type: "buffer", bookType, compression: true });
}

describe("text files", () => {
  const rows = [
    ["city", "fee €"],
    ["Zürich", "1,5"],
  ];

  it.each([
    ["a byte-order mark", Buffer.from('\ufeffcity,fee €\r\nZürich,"1,5"')],
    ["UTF-16 with tabs", Buffer.from("\ufeffcity\tfee €\nZürich\t1,5", "utf16le")],
    ["UTF-16 with no mark", Buffer.from("city;fee €\nZürich;1,5", "utf16le").swap16()],
    ["a Windows code page", iconv.encode("city;fee €\rZürich;1,5", "windows-1252")],
    ["a separator line", Buffer.from("sep=|\ncity|fee €\nZürich|1,5")],
    ["spaces around quotes", Buffer.from('city, "fee €"\nZürich, "1,5" ')],
  ])("reads %s", (_name, bytes) => expect(values(bytes)).toEqual(rows));

  it("says which code page it inferred", () => {
    const { notices } = readWorkbook(iconv.encode("a,b\nKöln,1", "windows-1252"));
    expect(notices[0]).toMatch(/windows-1252.*Köln/);
  });

  it.each([
    ["windows-1251", "Москва"],
    ["gb18030", "金卡"],
    ["windows-1250", "Łódź Wrocław"],
  ])("asks about a short file in %s, unless an option or a fact tells", (encoding, word) => {
    const bytes = iconv.encode(`a,b\n${word},1`, encoding);
    expect(() => readWorkbook(bytes)).toThrow(/encoding cannot be told/);
    expect(values(bytes, { encoding })[1][0]).toBe(word);
    expect(values(bytes, { likelyWords: [word] })[1][0]).toBe(word);
  });

  it("names the row of an unclosed quote", () => {
    expect(() => values(Buffer.from('a,b\n1,2\n"x,3\n4,5'))).toThrow(/Row 3/);
  });
});

describe.each(["xlsx", "xls"])("%s files", (bookType) => {
  it("gives typed values, stored results and merged cells", () => {
    const rows = [
      ["gold", { t: "n", v: 1, z: "0%" }, { t: "n", v: 45688, z: "m/d/yy" }],
      [null, { t: "n", v: 6, f: "2*3" }, true, { t: "e", v: 7 }],
    ];
    const bytes = excel(rows, bookType, { "!merges": [XLSX.utils.decode_range("A1:A2")] });
    expect(values(bytes)).toEqual([
      ["gold", 1, "2025-01-31"],
      ["gold", 6, true, "#DIV/0!"],
    ]);
    expect(readWorkbook(bytes).sheets[0].rows[0][1].text).toBe("100%");
  });

  it("follows the 1904 date system", () => {
    const bytes = excel([[{ t: "n", v: 44226.5, z: "m/d/yy h:mm" }]], bookType, {}, true);
    expect(values(bytes)).toEqual([["2025-01-31T12:00:00"]]);
  });

  it("refuses a file that was cut short", () => {
    expect(() => values(excel([["a"]], bookType).subarray(0, 900))).toThrow(/damaged/);
  });
});

describe("limits", () => {
  it("counts the unpacked size even when the archive understates it", () => {
    const archive = Buffer.from(zipSync({ "xl/workbook.xml": new Uint8Array(3 << 20) }));
    archive.writeUInt32LE(10, 22);
    expect(() => values(archive, { limits: { unpackedBytes: 1 << 20 } })).toThrow(/unpacks/);
  });

  it("refuses large files, too many cells and other kinds of file", () => {
    expect(() => values(Buffer.alloc(21 << 20))).toThrow(/over 20 MB/);
    expect(() => values(Buffer.from("a,b\n".repeat(9)), { limits: { cells: 10 } })).toThrow(/10/);
    expect(() => values(Buffer.from([0x89, 0x50, 1, 2, 3]))).toThrow(/neither text nor/);
  });
});

it("names cells as Excel does", () => {
  expect(cellAddress({ row: 6, column: 27 }, { name: "Prices" })).toBe("Prices!AB7");
});
