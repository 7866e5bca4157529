import { FORMULA_FUNCTIONS } from "@engine/formula/functions/catalogue";
import { describe, expect, it } from "vitest";
import { callAt, suggestionsAt } from "./assist";
import { FUNCTION_HELP, functionHelp, workedExample } from "./reference/reference";
import { reviewFormula } from "./review";
import { shownFormula, storedFormula } from "./typed";
import { formulaInWords } from "./words";

const facts = [
  ["order.total", "Order total"],
  ["order.totalWeight", "Order total weight"],
  ["order.items", "Order items", "list"],
  ["order.items.price", "Order items price"],
  ["loan.rate", "Rate"],
  ["dti", "Debt-to-income (%)"],
  ["customer.first name", "Größe"],
  ["home.city", "City"],
  ["work.city", "City"],
  ["$app.vat", "VAT"],
].map(([path, label, type = "number"]) => ({ path, label, type }));
const sample = { order: { total: 149.9, items: [{ price: 5 }, { price: 7 }] } };

describe("what is typed or pasted", () => {
  it.each([
    ["=order total*10%", "order.total*10%"],
    ["Order  Total weight + Order total", "order.totalWeight + order.total"],
    ["[Order total] * [@rate] * vat", "order.total * loan.rate * $app.vat"],
    ["Order.Total", "order.total"],
    ["rate(12, -100, 1000) + rate", "RATE(12, -100, 1000) + loan.rate"],
    ["Debt-to-income (%) ≥ 40", "dti >= 40"],
    ["größe", "customer.[first name]"],
    ["sum(Order items.price)", "SUM(order.items.price)"],
    ['if(Order total>1;"Order total; 1,5";“a”)', 'IF(order.total>1,"Order total; 1,5","a")'],
    ["ROUND(Order total*1,19; 2)", "ROUND(order.total*1.19, 2)"],
    ["MAX(0,125; 1)", "MAX(0.125, 1)"],
    ["MAX(1,5)", "MAX(1,5)"],
    ['XMATCH(1; {"a"; "b"})', 'XMATCH(1, {"a"; "b"})'],
    ["LET(rate, 2, rate * Order total) + rate", "LET(rate, 2, rate * order.total) + loan.rate"],
    ["Order\u00a0total\u00a0× 2", "order.total * 2"],
  ])("%s is stored as %s", (typed, stored) => {
    expect(storedFormula(typed, facts)).toBe(stored);
  });

  it.each([
    ["order.total * $app.vat", "Order total * VAT"],
    ["dti > 40", "[Debt-to-income (%)] > 40"],
    ["home.city", "home.city"],
    ["LET(rate, 2, rate * loan.rate)", "LET(rate, 2, rate * loan.rate)"],
    ["IF(order.total > ", "IF(Order total > "],
    ['"order.total" & other.thing', '"order.total" & other.thing'],
  ])("%s is shown as %s", (stored, shown) => {
    expect(shownFormula(stored, facts)).toBe(shown);
    expect(storedFormula(shown, facts)).toBe(stored.trim());
  });
});

describe("the review while typing", () => {
  const review = (typed, more) => reviewFormula(typed, { facts, sample, ...more });

  it("gives the value for the sample, or says why there is none", () => {
    expect(review("=10% * Order total").value).toBe(14.99);
    expect(review("Rate * 2").failure).toBe("Rate has no value.");
    expect(review("1 / 0").failure).toContain("#DIV/0!");
    expect(review("Order items price > 5", { wants: "test" }).failure).toContain("OR(…)");
  });

  it.each([
    ["1 + Order totl", "Order totl", "Did you mean Order total?"],
    ["Order total + SUMM(1)", "SUMM", "Did you mean SUM?"],
    ["Order total == 1", "==", "single ="],
    ["Order total > 1 and Rate < 2", "and", "AND(first, second)"],
    ["1 < Order total < 5", "<", "AND(1 < x, x < 5)"],
    ["ROUND(Order total, 1, 2)", "ROUND(Order total, 1, 2)", "ROUND(number, [digits])"],
    ['City = "Bonn"', "City", "home.city or work.city"],
    ["MAX(Order total; 1,500)", ",", "1.5"],
    ["B2 * 2", "B2", "looks like a cell"],
    ["Rate = gold", "gold", "double quotes"],
    ["LET(dti, 1, Debt-to-income (%))", "Debt-to-income (%)", "hides"],
  ])("%s: marks %s", (typed, marked, words) => {
    const [{ start, end, message }] = review(typed).remarks;
    expect(typed.slice(start, end)).toBe(marked);
    expect(message).toContain(words);
  });
});

describe("help while typing", () => {
  const inserts = (typed) =>
    suggestionsAt(typed, typed.length, facts)?.options.map(({ insert }) => insert);

  it("completes labels of several words, and functions", () => {
    expect(inserts("1 + order t")).toEqual(["Order total", "Order total weight"]);
    expect(suggestionsAt("1 + order t", 11, facts).from).toBe(4);
    expect(inserts("weig")).toEqual(["Order total weight"]);
    expect(inserts("roun")).toEqual(["ROUND(", "ROUNDUP(", "ROUNDDOWN("]);
    expect(inserts('"ord')).toBeUndefined();
  });

  it("knows which argument is being typed", () => {
    const at = (typed) => callAt(typed, typed.length, facts);
    expect(at("ROUND((1 + MAX(1, 2)) * 2; ")).toMatchObject({
      help: { name: "ROUND" },
      parameter: 1,
    });
    expect(at("SUMIFS(a, b, c, d, ").parameter).toBe(2);
    expect(at("SUM(1)")).toBeUndefined();
  });

  it("has a summary and a working example for every function", () => {
    expect([...FORMULA_FUNCTIONS.keys()].filter((name) => !functionHelp(name))).toEqual([]);
    for (const help of FUNCTION_HELP) expect(workedExample(help)).toContain(`${help.name}(`);
    expect(workedExample(functionHelp("ROUND"))).toBe("ROUND(2.675, 2) gives 2.68");
  });
});

it.each([
  ["ROUND(10% * order.total, 2)", "10% × Order total, rounded to 2 decimals"],
  ["(order.total - 5) * MIN(loan.rate, 1)", "(Order total − 5) × (the lower of Rate and 1)"],
  [
    'IF(SUM(order.items.price) >= 5, "a", 0)',
    "if the sum of Order items price is at least 5 then “a”, otherwise 0",
  ],
  ["AND(a, OR(b, c))", "A and (B or C)"],
  ["LET(x, order.total, x)", "LET(x, Order total, x)"],
  ["order.total +", "Order total +"],
])("%s reads as %s", (formula, words) => {
  expect(formulaInWords(formula, facts)).toBe(words);
});
