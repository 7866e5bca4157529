import fc from "fast-check";
import { expect, test } from "vitest";
import { TextFinder } from "./find-texts";
import { Masker } from "./mask";

function masked(paths, facts) {
  const masker = new Masker(paths);
  return masker.copies(masker.named(facts));
}

const card = "4012888888881881";

test("a value that holds or overlaps another masked one is hidden whole", () => {
  const facts = { last: "1881", card, pin: "81xy", note: `Paid with ${card}xy, ends 1881` };
  expect(masked(["last", "card", "pin"], facts).note).toBe("Paid with [masked], ends [masked]");
});

test("a masked value is hidden as a key, and members stay apart", () => {
  const emails = ["ann@example.com", "bob@example.com"];
  const shown = masked(["emails"], { emails, seen: { [emails[0]]: 1, [emails[1]]: 2, other: 3 } });
  expect(shown.seen).toEqual({ "[masked]": 1, "[masked] 2": 2, other: 3 });
});

test("the keys of a masked object are hidden elsewhere if they are data", () => {
  const facts = { cards: { [card]: { name: "x" } }, used: card, name: "Shop" };
  expect(masked(["cards"], facts)).toEqual({ cards: "[masked]", used: "[masked]", name: "Shop" });
});

test("a number is hidden if it holds a long masked one", () => {
  const facts = { account: 12345678, pin: "1234", signed: -12345678, total: 51234 };
  expect(masked(["account", "pin"], facts)).toMatchObject({ signed: "[masked]", total: 51234 });
});

test("many masked values are all hidden", () => {
  const cards = Array.from({ length: 20_000 }, (_, n) => String(4012888888800000 + n));
  const shown = masked(["cards"], { cards, notes: cards.map((it) => `Card ${it}`) });
  expect(new Set(shown.notes)).toEqual(new Set(["Card [masked]"]));
});

test("the finder covers just the characters that a plain search does", () => {
  const word = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom("a", "b", "€"), minLength, maxLength });
  const covers = fc.property(fc.array(word(1, 5)), word(0, 40), (secrets, text) => {
    const places = Array.from(text, (_, at) => at);
    const starts = (at) => secrets.filter((it) => text.startsWith(it, at));
    const plain = places.flatMap((at) =>
      starts(at).flatMap((it) => places.slice(at, at + it.length)),
    );
    const found = new TextFinder(secrets).spansIn(text).flatMap((span) => places.slice(...span));
    expect(found).toEqual([...new Set(plain)].sort((a, b) => a - b));
  });
  fc.assert(covers, { seed: 1, numRuns: 500 });
});
