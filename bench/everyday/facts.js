import { dice } from "../workloads.js";

export const NOW = Date.parse("2026-06-15T10:00:00Z");
export const DAY = 86_400_000;

const COUNTRIES = "US DE FR GB JP BR IN CA AU ES IT MX NL SE PL".split(" ");
const CATEGORIES = ["shoes", "books", "wine", "toys", "garden", "food"];

/** How hand-written code rounds money. */
export const cents = (amount) => Math.round(amount * 100 + 1e-7) / 100;

const iso = (instant) => new Date(instant).toISOString();

/** Through JSON, so that the texts and objects are those that an application would have. */
function samples(seed, make) {
  const roll = dice(seed);
  return JSON.parse(JSON.stringify(Array.from({ length: 1000 }, (_, n) => make(roll, n))));
}

export function baskets(seed = 1) {
  return samples(seed, ({ int, pick }, n) => ({
    customer: {
      country: pick(COUNTRIES),
      email: `${pick(["Ann", "bo", "CY"])}${n}@${pick(["example.com", "Example.org", "mail.test"])}`,
      postcode: `${int(10000, 99999)}`,
      born: iso(NOW - int(15 * 365, 80 * 365) * DAY).slice(0, 10),
      joined: iso(NOW - int(0, 90 * DAY)),
      tags: Array.from({ length: int(0, 4) }, () =>
        pick(["vip", "staff", "new", "student", "trade"]),
      ),
    },
    order: {
      placed: iso(NOW - int(0, 14 * DAY)),
      total: int(500, 99999) / 100,
      coupon: pick(["SPRING-2026", "VIP-0042", "none", "summer"]),
      lines: Array.from({ length: int(1, 12) }, () => ({
        sku: `${pick(["A", "B", "C"])}-${int(100, 999)}`,
        category: pick(CATEGORIES),
        price: int(99, 19999) / 100,
        quantity: int(1, 5),
      })),
    },
  }));
}

/** Flat facts, one of which is often missing. */
export function loans(seed = 1) {
  return samples(seed, ({ int, pick }) => ({
    income: int(180_000, 1_200_000) / 100,
    debts: int(0, 400_000) / 100,
    amount: int(10, 500) * 100,
    months: pick([12, 24, 36, 60]),
    rate: int(250, 1200) / 10_000,
    score: int(450, 850),
    job: pick(["employed", "self-employed", "retired"]),
    ...(int(0, 3) === 0 && { guarantor: "G-17" }),
  }));
}
