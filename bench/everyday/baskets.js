// Policies on a shop's baskets. Each step is written as [AviatorScript, formula], and `plain` is
// what a developer would write by hand for the same answers.
import { cents, DAY, NOW } from "./facts.js";

const EUROPE = ["DE", "FR", "ES", "IT", "NL", "SE", "PL"];
const berlinDay = new Intl.DateTimeFormat("en", { weekday: "short", timeZone: "Europe/Berlin" });
const lineTotal = (lines) => lines.reduce((sum, line) => sum + line.price * line.quantity, 0);
const amounts = (lines) => `seq.sum(map(${lines}, lambda(l) -> l.price * l.quantity end))`;

export const BASKET_POLICIES = {
  rounding: {
    set: {
      net: ["round(order.total / 1.19, 2)", "ROUND(order.total / 1.19, 2)"],
      tax: ["order.total - net", "order.total - net"],
      fee: [
        "max(2.5, min(round(order.total * 0.029, 2), 20))",
        "MAX(2.5, MIN(ROUND(order.total * 2.9%, 2), 20))",
      ],
    },
    plain: ({ order }) => {
      const net = cents(order.total / 1.19);
      const fee = Math.max(2.5, Math.min(cents(order.total * 0.029), 20));
      return { net, tax: cents(order.total - net), fee };
    },
  },
  membership: {
    set: {
      europe: [
        `include(seq.list(${EUROPE.map((code) => `'${code}'`)}), customer.country)`,
        `OR(customer.country = {${EUROPE.map((code) => `"${code}"`)}})`,
      ],
      vip: ["include(customer.tags, 'vip')", 'ISNUMBER(XMATCH("vip", customer.tags))'],
    },
    plain: ({ customer }) => ({
      europe: EUROPE.includes(customer.country),
      vip: customer.tags.includes("vip"),
    }),
  },
  text: {
    set: {
      own: [
        "string.endsWith(string.lower(customer.email), '@example.org')",
        'RIGHT(customer.email, 12) = "@example.org"',
      ],
      region: ["string.substring(customer.postcode, 0, 2)", "LEFT(customer.postcode, 2)"],
      valid: ["order.coupon =~ /[A-Z]+-\\d{4}/", 'REGEXTEST(order.coupon, "^[A-Z]+-\\d{4}$")'],
    },
    plain: ({ customer, order }) => ({
      own: customer.email.toLowerCase().endsWith("@example.org"),
      region: customer.postcode.slice(0, 2),
      valid: /^[A-Z]+-\d{4}$/.test(order.coupon),
    }),
  },
  lines: {
    set: {
      shoes: [
        amounts("filter(order.lines, lambda(l) -> l.category == 'shoes' end)"),
        'SUMPRODUCT((order.lines.category = "shoes") * order.lines.price * order.lines.quantity)',
      ],
      wine: [
        "seq.some(order.lines, lambda(l) -> l.category == 'wine' end) != nil",
        'COUNTIF(order.lines.category, "wine") > 0',
      ],
    },
    plain: ({ order }) => ({
      shoes: cents(lineTotal(order.lines.filter((line) => line.category === "shoes"))),
      wine: order.lines.some((line) => line.category === "wine"),
    }),
  },
  dates: {
    set: {
      recent: [
        "date.diff(customer.joined, order.placed, 'hours') < 720",
        "order.placed - customer.joined < 30",
      ],
      early: ["order.placed < '2026-06-10T00:00:00Z'", "order.placed < DATE(2026, 6, 10)"],
    },
    plain: ({ customer, order }) => {
      const placed = Date.parse(order.placed);
      const recent = placed - Date.parse(customer.joined) < 30 * DAY;
      return { recent, early: placed < 1781049600000 };
    },
  },
  zone: {
    set: {
      weekend: [
        "date.part(order.placed, 'weekday', 'Europe/Berlin') >= 6",
        'WEEKDAY(INZONE(order.placed, "Europe/Berlin"), 2) >= 6',
      ],
    },
    plain: ({ order }) => ({ weekend: berlinDay.format(Date.parse(order.placed)).startsWith("S") }),
  },
  loop: {
    script:
      "let sum = 0; for l in order.lines { if l.quantity >= 3 { sum = sum + l.price; } } free = sum;",
    set: { free: [undefined, 'SUMIFS(order.lines.price, order.lines.quantity, ">=3")'] },
    plain: ({ order }) => {
      let sum = 0;
      for (const line of order.lines) if (line.quantity >= 3) sum += line.price;
      return { free: cents(sum) };
    },
  },
  age: {
    set: {
      adult: [
        "date.diff(customer.born, date.today(), 'years') >= 18",
        'DATEDIF(customer.born, TODAY(), "Y") >= 18',
      ],
      late: ["date.add(order.placed, 7, 'days') < sysdate()", "order.placed + 7 < NOW()"],
    },
    plain: ({ customer, order }) => {
      const born = new Date(customer.born);
      const adult = born.setUTCFullYear(born.getUTCFullYear() + 18) <= NOW;
      return { adult, late: Date.parse(order.placed) + 7 * DAY < NOW };
    },
  },
  average: {
    set: {
      mean: [
        "round(seq.sum(map(order.lines, lambda(l) -> l.price end)) / count(order.lines), 2)",
        "ROUND(AVERAGE(order.lines.price), 2)",
      ],
      dearest: ["seq.max(map(order.lines, lambda(l) -> l.price end))", "MAX(order.lines.price)"],
      small: [
        "seq.every(order.lines, lambda(l) -> l.quantity < 5 end)",
        "AND(MAP(order.lines, LAMBDA(line, line.quantity < 5)))",
      ],
    },
    plain: ({ order: { lines } }) => ({
      mean: cents(lines.reduce((sum, line) => sum + line.price, 0) / lines.length),
      dearest: lines.reduce((most, line) => Math.max(most, line.price), 0),
      small: lines.every((line) => line.quantity < 5),
    }),
  },
  "line tax": {
    set: {
      vat: [
        "seq.sum(map(order.lines, lambda(l) -> round(l.price * l.quantity * (l.category == 'food' ? 0.07 : 0.19), 2) end))",
        'SUM(ROUND(order.lines.price * order.lines.quantity * IF(order.lines.category = "food", 7%, 19%), 2))',
      ],
    },
    plain: ({ order }) => {
      let vat = 0;
      for (const { price, quantity, category } of order.lines)
        vat += cents(price * quantity * (category === "food" ? 0.07 : 0.19));
      return { vat: cents(vat) };
    },
  },
  codes: {
    set: {
      skus: [
        "map(filter(order.lines, lambda(l) -> l.price > 100 end), lambda(l) -> l.sku end)",
        'FILTER(order.lines.sku, order.lines.price > 100, "none")',
      ],
    },
    same: ({ skus }) => ({ skus: skus === "none" ? [] : skus }),
    plain: ({ order }) => ({
      skus: order.lines.filter((line) => line.price > 100).map((line) => line.sku),
    }),
  },
  label: {
    set: {
      label: [
        "customer.country + '-' + string.upper(order.coupon) + '/' + count(order.lines)",
        'customer.country & "-" & UPPER(order.coupon) & "/" & ROWS(order.lines)',
      ],
      test: [
        "string.contains(customer.email, '.test')",
        'ISNUMBER(SEARCH(".test", customer.email))',
      ],
    },
    plain: ({ customer, order }) => ({
      label: `${customer.country}-${order.coupon.toUpperCase()}/${order.lines.length}`,
      test: customer.email.includes(".test"),
    }),
  },
  "nested set": {
    if: ["order.total >= 100", "order.total >= 100"],
    set: { "order.discount": ["round(order.total * 0.15, 2)", "ROUND(order.total * 15%, 2)"] },
    plain: ({ order }) =>
      order.total >= 100 ? { order: { ...order, discount: cents(order.total * 0.15) } } : {},
  },
  "for each": {
    each: { list: "order.lines", item: "line" },
    start: { points: 0 },
    if: ["line.category != 'wine'", 'line.category <> "wine"'],
    set: { points: ["points + line.quantity * 2", "points + line.quantity * 2"] },
    plain: ({ order }) => {
      let points = 0;
      for (const line of order.lines) if (line.category !== "wine") points += line.quantity * 2;
      return { points };
    },
  },
  "rate card": {
    table: {
      inputs: [{ expression: "customer.country" }, { expression: "order.total" }],
      outputs: [{ key: "carrier" }, { key: "shipping" }],
      rows: [
        ["DE", ">= 50", "post", "0"],
        ["DE", "", "post", "4.9"],
        ["FR, NL, PL", ">= 150", "road", "0"],
        ["FR, NL, PL", "", "road", "9.5"],
        ["US, CA", "< 300", "air", "24"],
        ["", "", "air", "=round(order.total * 0.08, 2)"],
      ],
    },
    plain: ({ customer: { country }, order: { total } }) => {
      if (country === "DE") return { carrier: "post", shipping: total >= 50 ? 0 : 4.9 };
      if (country === "FR" || country === "NL" || country === "PL")
        return { carrier: "road", shipping: total >= 150 ? 0 : 9.5 };
      const isFlat = (country === "US" || country === "CA") && total < 300;
      return { carrier: "air", shipping: isFlat ? 24 : cents(total * 0.08) };
    },
  },
};

export const JAVASCRIPT = {
  language: "javascript",
  script: "output = { items: $order.lines.reduce((n, l) => n + l.quantity, 0) };",
  plain: ({ order }) => ({ items: order.lines.reduce((count, line) => count + line.quantity, 0) }),
};
