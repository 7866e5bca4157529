// The benchmark workloads, in a form that no engine owns. Any seed gives the same shape with other values.
// A test is { key, op, value } on a dotted path; a rule passes when all its tests do.

const COUNTRIES = [
  "US",
  "DE",
  "FR",
  "GB",
  "JP",
  "BR",
  "IN",
  "CA",
  "AU",
  "ES",
  "IT",
  "MX",
  "NL",
  "SE",
  "PL",
  "KR",
  "ZA",
  "CH",
  "NO",
  "TR",
];
const TIERS = ["free", "silver", "gold", "platinum"];
const CHANNELS = ["web", "app", "store", "phone", "partner"];

export function dice(seed) {
  let state = seed >>> 0;
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const int = (low, high) => low + Math.floor(next() * (high - low + 1));
  return { int, pick: (list) => list[int(0, list.length - 1)] };
}

function orders({ int, pick }, count = 1000) {
  return Array.from({ length: count }, () => ({
    customer: { country: pick(COUNTRIES), tier: pick(TIERS), age: int(16, 80) },
    order: { total: int(100, 99999) / 100, items: int(1, 12), channel: pick(CHANNELS) },
  }));
}

/** `size` rules of four tests. Every rule is tried; each that passes sets its own `offerN` fact to its value. */
export function offers(size = 50, seed = 1) {
  const roll = dice(seed);
  const rules = Array.from({ length: size }, (_, n) => ({
    tests: [
      { key: "order.total", op: ">=", value: roll.int(0, 600) },
      { key: "customer.age", op: "<", value: roll.int(30, 80) },
      { key: "order.channel", op: "!=", value: roll.pick(CHANNELS) },
      { key: "customer.tier", op: "==", value: roll.pick(TIERS) },
    ],
    set: { key: `offer${n}`, value: roll.int(1, 30) },
  }));
  return { hit: "all", rules, facts: orders(roll) };
}

/** A price list of `size` rows: country, tier and channel by equality, order total by range. The first match sets `rate`. */
export function priceTable(size = 10000, seed = 1) {
  const roll = dice(seed);
  const bands = Math.ceil(size / (COUNTRIES.length * TIERS.length * CHANNELS.length));
  const rules = [];
  for (const country of COUNTRIES)
    for (const tier of TIERS)
      for (const channel of CHANNELS)
        for (let band = 0; band < bands; band++)
          rules.push({
            tests: [
              { key: "customer.country", op: "==", value: country },
              { key: "customer.tier", op: "==", value: tier },
              { key: "order.channel", op: "==", value: channel },
              { key: "order.total", op: ">=", value: (1000 * band) / bands },
              { key: "order.total", op: "<", value: (1000 * (band + 1)) / bands },
            ],
            set: { key: "rate", value: roll.int(1, 999) },
          });
  return { hit: "first", rules: rules.slice(0, size), facts: orders(roll) };
}

/** One pricing formula, valid in AviatorScript and in JavaScript. */
export function formula(seed = 1) {
  const source =
    "customer.age >= 18 && (customer.tier == 'gold' || customer.tier == 'platinum') && order.total > 100" +
    " ? order.total * 0.85 + order.items * 1.5 : order.total + order.items * 2.5";
  return { source, facts: orders(dice(seed)) };
}

const COMPARE = {
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** The facts that `offers` or `priceTable` must set for one input. Check every engine against it before timing. */
export function answer({ hit, rules }, fact) {
  const result = {};
  const read = (key) => key.split(".").reduce((at, part) => at[part], fact);
  for (const rule of rules) {
    if (!rule.tests.every(({ key, op, value }) => COMPARE[op](read(key), value))) continue;
    result[rule.set.key] = rule.set.value;
    if (hit === "first") break;
  }
  return result;
}
