import { discountExport, exportOf, rule, set } from "@/lib/testing/rules";
import * as XLSX from "@e965/xlsx";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { runBytes } from "./testing/run-bytes";

const facts = { city: "Zürich", order: { total: 1200.5, day: "2025-02-01" } };
const rateFrom = async (name, content, options?) =>
  (await runBytes(name, content, facts, options)).result.rate;

function excel(rows, bookType, merges = []) {
  const sheet = XLSX.utils.aoa_to_sheet(rows);
  sheet["!merges"] = merges.map((range) => XLSX.utils.decode_range(range));
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet([["Read me"]]), "Notes");
  XLSX.utils.book_append_sheet(book, sheet, "Rates");
  return XLSX.write(book, { type: "buffer", bookType });
}

describe("a plain table, as people save it", () => {
  const clean = "city,order.total,rate\nZürich,< 1200.5,0.5\nZürich,>= 1200.5,0.125\n";
  const wide = (cell, last) => `${Array.from({ length: 29 }, cell).join(",")},${last}\n`;

  it.each([
    ["clean", clean],
    ["with a byte-order mark", `\ufeff${clean}`],
    ["in UTF-16 with tabs", Buffer.from(`\ufeff${clean.replaceAll(",", "\t")}`, "utf16le")],
    ["in a Windows code page", iconv.encode(clean, "windows-1252")],
    [
      "with decimal commas",
      "city;order.total;rate\nZürich;< 1.200,5;0,5\nZürich;[1 200,5..2.000];12,5 %",
    ],
    ["with thousands commas", 'order.total,rate\n"< 1,200.50",1\n"$1,200.50",12.5%'],
    [
      "with titles and empty rows",
      `Rates 2025,,\nOwner,Finance\n,,\n${clean.replace("0.5\nZ", "0.5\n\n,,\nZ")}`,
    ],
    ["with group headings and units", `Who,,Then\n${clean.replace("rate\n", "rate\n,EUR,%\n")}`],
    ["with headings as words", clean.replace("city,order.total", "City ,Order Total (EUR)")],
    ["with remarks after the result", "city,rate,Remarks\nZürich,0.125,checked"],
    [
      "with limits in their own columns",
      "order.total >=,order.total <,rate\n0,1000,1\n1000,,0.125",
    ],
    ["with from and to", "Min order total,Order total to,rate\n0,999.99,1\n1000,2000,0.125"],
    ["with local dates", "order.day,rate\n< 31/01/2025,1\n02/01/2025,2\n01/02/2025,0.125"],
    ["with named months", "order.day,rate\n[1 Feb 2025..28-Feb-25],0.125"],
    [
      "with thirty columns",
      wide((_, n) => `c${n}`, "rate") + wide(() => "x", 1) + wide(() => "", 0.125),
    ],
  ])("%s", async (_name, content) => {
    expect(await rateFrom("rates.csv", content)).toBe(0.125);
  });

  it.each(["xlsx", "xls"])("in .%s, with merged, date, percent and formula cells", async (type) => {
    const day = (v) => ({ t: "n", v, z: "dd/mm/yyyy" });
    const rows = [
      ["Rates"],
      [],
      [null, "city", "order.day", "rate"],
      [null, "Bern", day(45688), 2],
      [null, null, day(45689), 3],
      [null, "Zürich", day(45688), 4],
      [null, null, day(45689), { t: "n", v: 1, z: "0%", f: "D4/2" }],
    ];
    expect(await rateFrom(`rates.${type}`, excel(rows, type, ["A1:D1", "B4:B5", "B6:B7"]))).toBe(1);
  });

  it.each([
    ["city;rate\nZürich;1.250", /B2 holds 1.250.*--decimal comma/s, { decimal: "comma" }, 1250],
    [
      "order.day,rate\n02/01/2025,7",
      /A2 holds 02\/01\/2025.*--dates/s,
      { dates: "month-first" },
      7,
    ],
    ["city,2025\nZürich,7", /--header-row/, { headerRow: 1, output: ["2025"] }, undefined],
  ])("asks about %j", async (content, question, answer, rate) => {
    await expect(rateFrom("rates.csv", content)).rejects.toThrow(question);
    expect(await rateFrom("rates.csv", content, answer)).toBe(rate);
  });

  it.each([
    ["Title\n\ncity,rate\n[1..,2", /rates.csv: Cell A4 \(city\) holds “\[1\.\./],
    ["city,rate\nBern,#DIV/0!", /Cell B2/],
    ["city,rate\nBern,1,5", /Row 2 has more cells than there are headings/],
    ["city,rate\n", /no rules below the headings/],
  ])("refuses %j", async (content, reason) => {
    await expect(rateFrom("rates.csv", content)).rejects.toThrow(reason);
  });

  it("says what it could not find, and which cells look wrong", async () => {
    const { result, said } = await runBytes("t.csv", "tier,rate\na,1\nb,n/a", facts);
    expect(result).toEqual(facts);
    expect(said).toMatch(/B3 holds n\/a.*"tier", which is missing.*No row matches/s);
  });

  it("takes several results and another hit policy", async () => {
    const options = { output: ["fee", "rate"], hitPolicy: "sum" };
    const { result } = await runBytes(
      "t.csv",
      "fee,n,rate\n0.1,> 0,1\n0.2,> 1,2",
      { n: 2 },
      options,
    );
    expect(result).toEqual({ n: 2, fee: 0.3, rate: 3 });
  });
});

describe("other files", () => {
  it("runs an export's first rule, with facts in UTF-16", async () => {
    const utf16 = Buffer.from(`\ufeff${JSON.stringify(facts)}`, "utf16le");
    const { result } = await runBytes(
      "r.json",
      `\ufeff${JSON.stringify(discountExport(10))}`,
      utf16,
    );
    expect(result).toEqual({ ...facts, discount: 10 });
  });

  it("chooses a rule by id or name", async () => {
    const two = JSON.stringify(
      exportOf([rule(7, 1), rule(3, 2)], [set(1, { rate: 1 }), set(2, { rate: 2 })]),
    );
    const rates = [undefined, "3", "Rule 3"].map((name) => rateFrom("r.json", two, { rule: name }));
    expect(await Promise.all(rates)).toEqual([1, 2, 2]);
    await expect(rateFrom("r.json", two, { rule: "9" })).rejects.toThrow(/7 \(Rule 7\), 3/);
  });

  it.each([
    ["r.drl", 'rule "Big_6" when $o : Order(total > 100) then $o.setRate(5); end'],
    [
      "r.csv",
      "RuleTable Big,\nCONDITION,ACTION\n$o : Order,\ntotal > $param,$o.setRate($param);\nTotal,Rate\n100,5",
    ],
  ])("fires the Drools rules of %s", async (name, content) => {
    const { result } = await runBytes(name, content, {
      facts: [{ type: "Order", fields: { total: 200 } }],
    });
    expect(result).toMatchObject({ fired: ["Big_6"], facts: [{ fields: { rate: 5 } }] });
  });

  it("names the line of bad facts", async () => {
    const bad = Buffer.from('{\n"a": 1,\n}');
    await expect(runBytes("t.csv", "a,b\n1,2", bad)).rejects.toThrow(/facts.json.*line 3/);
  });
});

it("prints the value of an AviatorScript file", async () => {
  const script = "let fee = if (total > 100) { 0 } else { 5 };\nreturn total + fee;";
  expect((await runBytes("fee.av", script, { total: 40 })).result).toBe(45);
});
