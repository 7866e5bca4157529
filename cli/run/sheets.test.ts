import { workbookOf } from "@/lib/rules/imports/sheets/testing/workbook-of";
import { describe, expect, it } from "vitest";
import { runBytes } from "./testing/run-bytes";

/** What a run adds to the facts. Rows are parted by " / ". */
async function resultOf(sheet, facts, options?) {
  const [name, content] =
    typeof sheet === "string" ? ["t.csv", sheet.replaceAll(" / ", "\n")] : ["t.xlsx", sheet];
  const { result } = await runBytes(name, content, facts, options);
  const added = Object.entries(result).filter(([key]) => !(key in facts));
  return added.length === 1
    ? added[0][1]
    : added.length > 0
      ? Object.fromEntries(added)
      : undefined;
}

const gives = (rows) =>
  it.each(rows)("%s with %j", async (sheet, facts, result) => {
    expect(await resultOf(sheet, facts)).toEqual(result);
  });

describe("ranges and wildcards", () => {
  gives([
    ["t,do / -10 to 0,grit / 1 to 10,watch / -,none", { t: -5 }, "grit"],
    ["t,do / -20--11,stop / -10 - -1,grit / -,none", { t: -11 }, "stop"],
    ["at,rate / 09:00-17:00,peak / 17:00-22:00,late / 22:00-06:00,night", { at: "17:00" }, "late"],
    ["at,rate / 9am to 5pm,peak / 10pm to 6am,night", { at: "2:30" }, "night"],
    ["From,To,rate / 06:00,22:00,day / 22:00,06:00,night", { at: "23:10" }, "night"],
    ["day,season / 2026-06-01 - 2026-08-31,high / -,low", { day: "2026-08-31" }, "high"],
    ["day,season / 1 Jun 2026 to 31 Aug 2026,high / -,low", { day: "2026-07-01" }, "high"],
    ["day,season / 01.06.2026-31.08.2026,high / -,low", { day: "2026-07-01" }, "high"],
    ["postcode,zone / 01000-01999,east / -,other", { postcode: "01999" }, "east"],
    ["postcode,zone / 10000-19999,east / 20095,port / -,other", { postcode: "20095" }, "port"],
    ["postcode,zone / 10000-19999,east / -,other", { postcode: 10115 }, "east"],
    ["zip,zone / 010-027,2 / 028-099,3", { zip: "02755-1234" }, 2],
    ["postcode,zone / AB10-AB16,1 / IV*,2 / *,3", { postcode: "IV2 3XY" }, 2],
    ["postcode,zone / EH1-EH4,1 / EH*,2 / *,3", { postcode: "EH3 9DR" }, 1],
    ["postcode,zone / EH1-EH4,1 / EH*,2 / *,3", { postcode: "EH3" }, 1],
    ["postcode,zone / EH1-EH4,1 / EH*,2 / *,3", { postcode: "EH31 2AB" }, 2],
    ["postcode,zone / SW1-SW3,1 / SW*,2 / *,3", { postcode: "SW1A 1AA" }, 1],
    ["postcode,zone / G1,1 / G11,2 / *,3", { postcode: "G11 5QE" }, 2],
    ["n,price / 1-1,10 / 2-5,9 / -,7", { n: 1 }, 10],
    ["kg,fee / 0~5,4 / ＞5,7 / -,20", { kg: 6 }, 7],
    ["kg,fee / 5kg以下,4 / 5kg超,7", { kg: 6 }, 7],
    ["age,fee / Under 18,0 / 18 to 64 years,9 / 65 and over,4", { age: 18 }, 9],
    ["age,fee / Under 18,0 / 18 to 64 years,9", { age: "Under 18" }, 0],
    ['total,fee / "$0 - $999.99",5 / "$1,000 - $4,999",3 / over $5k,0', { total: 1200 }, 3],
    ["Weight (kg),fee / up to 500 g,3 / up to 2 kg,5", { weight: 0.7 }, 5],
    ["part,price / 10-20,1 / 10-5,2 / 15,3", { part: "15" }, 3],
    ["tier,land,fee / gold,*,0 / Any,DE,5 / -,-,9", { tier: "x", land: "DE" }, 5],
    ["land,fee / *,9 / DE,5", { land: "DE" }, 5],
    ["day,fee / Mon-Fri,2 / Saturday to Sunday,1", { day: "Sun" }, 1],
    ["stars,fee / *,1 / **,2", { stars: "**" }, 2],
  ]);
});

describe("thresholds", () => {
  gives([
    ["Min quantity,Price / 1,10 / 10,9 / 100,8", { quantity: 99 }, 9],
    ["Subtotal (and above),Shipping / 100,0 / 50,5.95 / 0,9.95", { subtotal: 75 }, 5.95],
    ["Weight (up to),fee / 20,9 / 5,6 / 1,4", { weight: 5 }, 6],
    ["sku,Qty from,price / a,1,5 / a,10,4 / b,1,7 / b,50,6", { sku: "b", qty: 20 }, 7],
    ["Weight up to,fee / 5.0E-01,3 / 2.5E+00,4", { weight: 2 }, 4],
    ["qty,price / 1+,10 / 10+,9 / 100+,8", { qty: 250 }, 8],
    ["Valid from,vat / 2020-01-01,19 / 2020-07-01,16 / 2021-01-01,19", { day: "2020-12-31" }, 16],
    ["Weight,,Price / From,To, / 0,5,4 / 5.01,10,7", { weight: 6 }, 7],
    ["n,r / >= 100,a / >= 200,b / -,c", { n: 250 }, "a"],
  ]);

  it("add up when the policy does", async () => {
    expect(await resultOf("Min n,p / 1,10 / 10,5", { n: 12 }, { hitPolicy: "sum" })).toBe(15);
  });
});

describe("layout", () => {
  const stacked = ",Male,,Female, / Age,10,20,10,20 / 18-30,1,2,3,4 / 31-50,5,6,7,8";
  gives([
    ["Zone,0-1,1-5,5-20 / A,4,6,9 / B,5,8,12", { zone: "B", weight: 3 }, 8],
    ["Weight \\ Zone,1,2 / 0-5,4,6 / 5-9,5,8", { zone: 1, weight: 7 }, 5],
    ["Weight not over (lb),Zone 1,Zone 2 / 1,4,6 / 2,,8 / 5,7,9", { zone: 2, weight: 1.5 }, 8],
    [
      "Weight not over (lb),Zone 1,Zone 2 / 1,4,6 / 2,,8 / 5,7,9",
      { zone: 1, weight: 1.5 },
      undefined,
    ],
    [
      "Rates 2026 / ,Quantity from,, / Item,1,10,100 / bolt,5,4,3",
      { item: "bolt", quantity: 50 },
      4,
    ],
    [
      "Room,2026-01-01 - 2026-05-31,2026-06-01 - 2026-08-31 / twin,80,120",
      { room: "twin", night: "2026-07-04" },
      120,
    ],
    ["Age,MALE,FEMALE / 20,5,4 / 21,6,5", { age: 21, sex: "female" }, 5],
    [",Paris,Rome / Paris,,90 / Rome,95,", { a: "Rome", b: "Oslo" }, undefined],
    [stacked, { age: 40, sex: "Female", term: 10 }, 7],
    [
      "region,kg,fee / North,<= 1,5 / ,<= 5,8 / South,<= 1,6 / ,<= 5,11",
      { region: "South", kg: 3 },
      11,
    ],
    ["tier,kg,fee / gold,>= 9,0 / ,>= 9,2 / ,,5", { tier: "x", kg: 10 }, 2],
    [
      "channel,size,price / Retail,, / ,S,5 / ,L,8 / Trade,, / ,S,3 / ,L,6",
      { channel: "Trade", size: "L" },
      6,
    ],
    ["age,premium / Male, / 20,9 / 21,10 / Female, / 20,7 / 21,8", { age: 21, sex: "Female" }, 8],
    ["Male / age,premium / 20,9 /  / Female / age,premium / 20,7", { age: 20, sex: "Male" }, 9],
    ["Male,,,Female / age,premium,,age,premium / 20,9,,20,7", { age: 20, sex: "Female" }, 7],
    [
      "item,size,price / Tools,, / saw,L,5 / Paint,, / red,S,3 / * Prices exclude VAT",
      { item: "red", size: "S" },
      3,
    ],
    ["item,price / bolt,5 / nut,7 / ,12", { item: "washer" }, undefined],
    ["item,price / bolt,5 / nut,7 / ,9", { item: "washer" }, 9],
    ["quantity,price / sample,free / 1-9,5", { quantity: "sample" }, "free"],
    [
      "sku,Unit,Net price,Gross price / a,box,5,6 / b,each,10,12",
      { sku: "b" },
      { "Net price": 10, "Gross price": 12 },
    ],
    ["tier,land,fee / gold,FR,1 / silver,DE,2", { tier: "gold" }, undefined],
    ["item,Price incl. VAT / bolt,5", { item: "bolt" }, 5],
    ["Item no.,Rate p.a. / 7,5", { "Item no.": 7 }, 5],
    ["age,p / Male, / 18-30,10 / 31-40,12 / Female, / 18-35,8", { age: 33, sex: "F" }, undefined],
    ["From,0,5.01 / To,5,10 / A,4,6 / B,5,8", { zone: "B", weight: 7 }, 8],
    [",,Weight (kg), / ,,0-1,1+ / Zone,A,4,6 / ,B,5,8", { zone: "B", weight: 7, n: 1 }, 8],
    [
      ",1 year,,2 years, / Loan,0-60%,60-80%,0-60%,60-80% / up to 100k,1,2,3,4 / over 100k,5,6,7,8",
      { loan: 2e5, ltv: 0.7, years: 2 },
      8,
    ],
    ["Origin,UK,US / UK,A,C / EU,B,D", { origin: "EU", to: "US" }, "D"],
    [
      "Region/State,Order Subtotal (and above),Fee / *,0,9 / HI,0,20 / HI,50,15",
      { region: "HI", subtotal: 60 },
      15,
    ],

    ["tier,n,n,fee / gold,>= 1,< 9,5 / gold,>= 9,< 99,4", { tier: "gold", n: 3 }, 5],
    ["item,order.fee / bolt,5", { item: "bolt" }, { fee: 5 }],
  ]);
});

describe("codes and text", () => {
  gives([
    ["item,bin / bolt,12E4 / nut,12F4", { item: "bolt" }, "12E4"],
    ["land,dial / UK,+44 / DE,+49", { land: "UK" }, "+44"],
    ["item,EAN / bolt,4012345678901", { item: "bolt" }, "4012345678901"],
    ["item,price / bolt,5.50 / nut,5.5", { item: "bolt" }, 5.5],
    ["version,plan / 1.1,old / 1.10,new", { version: "1.10" }, "new"],
    ["account,fee / 712345678901234567,0 / -,9", { account: "712345678901234567" }, 0],
    ['job,price / "Call-out, weekend",90 / -,40', { job: "Call-out, weekend" }, 90],
    ['job,price / "Call-out, weekend",90 / Call-out,50', { job: "Call-out" }, 50],
    ['tier,fee / "gold, silver",1 / -,9', { tier: "silver" }, 1],
    ['land,fee / "France, United Kingdom",1 / -,9', { land: "France" }, 1],
    ['item,price / """Deluxe"" room",5 / plain room,3', { item: '"Deluxe" room' }, 5],
    ["city,fee / New\u00a0York\u200b,3 / -,9", { city: "New York" }, 3],
    ["member;fee / WAHR;0 / FALSCH;5 / -;9", { member: true }, 0],
    ["member,fee / Y,0 / N,5 / -,9", { member: false }, 5],
    ["member,fee / Y,0 / N,5 / -,9", { member: "Y" }, 0],
  ]);
});

describe("what Excel shows", () => {
  const shown = (v, z) => ({ t: typeof v === "string" ? "s" : "n", v, z });
  const old = [
    ["sku", "price"],
    ["A1", 5],
    ["A1", 6],
  ];

  it.each([
    [
      "Text cells",
      [
        ["item", "account"],
        ["bolt", shown("4000.10", "@")],
      ],
      {},
      { item: "bolt" },
      "4000.10",
    ],
    [
      "prices held as text",
      [
        ["item", "price"],
        ["bolt", shown("4.50", "@")],
      ],
      {},
      { item: "bolt" },
      4.5,
    ],
    [
      "midnight",
      [
        ["at >=", "at <", "r"],
        [shown(0.25, "hh:mm"), shown(1, "hh:mm"), 1],
      ],
      {},
      { at: "23:59" },
      1,
    ],
    [
      "24:00",
      [
        ["at >=", "at <", "r"],
        [shown(0.25, "[h]:mm"), shown(1, "[h]:mm"), 1],
      ],
      {},
      { at: "12:00" },
      1,
    ],
    [
      "a month",
      [
        ["month", "r"],
        [shown(46113, "mmm-yy"), 6],
        ["-", 0],
      ],
      {},
      { month: "2026-04-30" },
      6,
    ],
    [
      "a sign",
      [
        ["kg", "r"],
        [shown(5, '"<="0'), 4],
        [shown(10, '"up to "0" kg"'), 7],
      ],
      {},
      { kg: 6 },
      7,
    ],
    ["a hidden row", old, { hidden: [1] }, { sku: "A1" }, 6],
    ["a struck row", old, { struck: ["B2"] }, { sku: "A1" }, 6],
    [
      "merged headings",
      [
        ["Age", "Male", null, "Female"],
        [null, "Smoker", "Non-smoker", "Smoker", "Non-smoker"],
        [30, 4, 3, 2, 1],
      ],
      { merges: ["A1:A2", "B1:C1", "D1:E1"] },
      { age: 30, sex: "Female", habit: "Smoker" },
      2,
    ],
  ])("%s", async (_name, rows, marks, facts, result) => {
    expect(await resultOf(workbookOf({ Rates: rows }, marks), facts)).toEqual(result);
  });

  it("refuses a number of which Excel has lost digits", async () => {
    const book = workbookOf({
      Rates: [
        ["id", "fee"],
        [712345678901235000, 1],
      ],
    });
    await expect(resultOf(book, {})).rejects.toThrow(/A2: Excel kept only 15 digits/);
  });
});

describe("where the likely reading is not safe", () => {
  const list = [
    ["sku", "price"],
    ["a", 5],
    ["b", 6],
  ];
  const twins = workbookOf({ 2025: list, 2026: [list[0], ["a", 7], ["b", 6]] });

  it.each([
    [
      "a hidden row",
      workbookOf({ Rates: list }, { hidden: [1] }),
      { sku: "a" },
      /--hidden keep/,
      { hidden: "keep" },
      5,
    ],
    ["sheets alike", twins, { sku: "a" }, /--sheet 2026/, { sheet: "2026" }, 7],
    [
      "an unnamed axis",
      "Zone,0-1,1-5 / A,4,6",
      { zone: "A", kg: 3, n: 1 },
      /--map across=kg/,
      { map: ["across=kg"] },
      6,
    ],
    [
      "unnamed sections",
      "age,p / Men, / 20,9 / Women, / 20,7",
      { age: 20 },
      /--map section=/,
      { map: ["section=sex"] },
      undefined,
    ],
    [
      "repeats",
      "a,p / x,1 / y,2 / x,3 / y,4",
      { a: "x" },
      /--repeats last/,
      { repeats: "last" },
      3,
    ],
    [
      "bare steps",
      "threshold,rate / 100,0 / 500,1 / ,2",
      { threshold: 300 },
      /--steps up-to/,
      { steps: "up-to" },
      1,
    ],
    ["mixed units", "w,p / up to 500 g,3 / up to 2 kg,5", { w: 1 }, /--unit kg/, { unit: "kg" }, 5],
    [
      "a range that cannot be read",
      "day,p / 1 Jun - 31 Aug,9 / -,5",
      { day: "2026-07-01" },
      /--ranges text/,
      { ranges: "text" },
      5,
    ],
    [
      "a ladder",
      "n,p / >= 1,9 / >= 10,8 / >= 99,7",
      { n: 50 },
      /--order closest/,
      { order: "closest" },
      8,
    ],
    [
      "blocks",
      "k,i,p / A,x,1 / ,y,2 / B,z,3",
      { k: "B", i: "y" },
      /--blanks any/,
      { blanks: "any" },
      2,
    ],
  ])("stops at %s, and names the flag", async (_name, sheet, facts, flag, answer, result) => {
    await expect(resultOf(sheet, facts)).rejects.toThrow(flag);
    expect(await resultOf(sheet, facts, answer)).toEqual(result);
  });

  it("goes on when every answer gives the same", async () => {
    expect(await resultOf(twins, { sku: "b" })).toBe(6);
  });

  it("keeps a row that was left out, when told to", async () => {
    const sheet = "item,price / bolt,5 / nut,7 / ,12";
    expect(await resultOf(sheet, { item: "x" }, { keepRows: [4] })).toBe(12);
    expect(await resultOf(sheet, { item: "x" }, { totals: "keep" })).toBe(12);
  });

  it("names each row that does not give its own result", async () => {
    const { said } = await runBytes("t.csv", "Rates\nn,p\n< 9,1\n[2..4],2", { n: 3 });
    expect(said).toContain("Row 4 never gives its 2: row 3 comes first, and gives 1.");
  });

  it("refuses a fact that would be rounded", async () => {
    const facts = Buffer.from('{"account":712345678901234567}');
    await expect(runBytes("t.csv", "account,fee\n-,9", facts)).rejects.toThrow(
      /account at line 1, column 12/,
    );
  });
});
