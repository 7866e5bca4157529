import { expect, test } from "vitest";
import { fact, fire } from "./testing/fire";

const person = {
  name: "Ada",
  age: 42,
  code: "007",
  urgent: true,
  nothing: null,
  tier: "GOLD",
  born: "1984-03-09",
  tags: ["a", "b"],
  scores: { math: 9 },
  address: { city: "Oslo" },
  URL: "x",
  isVip: true,
  matches: 3,
};
const holds = (constraint) =>
  fire(`rule r when $p : Person(${constraint}) then end`, [fact("Person", person)]).fired.length ===
  1;

const lines = (text) => text.trim().split(/\s*\n\s*/);

test.each(
  lines(String.raw`
    age == "42", "42" == age, age > "5", urgent == "TRUE", urgent, !missing
    code == "007", code != "7", code != 7, name < "Bo"
    age > 1 && < 99, age < 5 || > 40, age ((> 1 && < 5) || (> 40 && < 50)), age > 1 && not in (7)
    age / 5 == 8.4, age % 5 == 2, -age + 2 * 3 == -36, (age > 1 ? "a" : "b") == "a"
    Name == "Ada", getName() == "Ada", getName == "Ada", isUrgent(), $p.name == this.name
    getURL() == "x", vip, isVip(), matches > 2 && matches < 4
    tier == Tier.GOLD, tier == Customer.Tier.GOLD, tier == com.shop.Tier.GOLD, tier != Tier.Basic
    tier in (Tier.GOLD, "x"), tier.name() == "GOLD", Tier.GOLD.equals(tier), Address.City == "Oslo"
    tags[1] == "b", scores["math"] == 9, scores.get("math") > 8, tags.size == 2, !tags.empty
    tags contains "a", tags not contains "c", tags excludes "c", name contains "d", "a" memberOf tags
    name matches "A\\w+", name matches "(?i)ADA", code matches "\d+", name not matches "d"
    name str[startsWith] "Ad", name not str[endsWith] "x", Name.startsWith("A"), name.length == 3
    nothing == null, missing == null, nothing != 1, nothing not in (1), nothing not matches ".*"
    address!.city == "Oslo", nothing == null || nothing.city == "x", nothing!.a == 1 || urgent
    born < "27-Oct-2009", born == "09-Mar-1984", born > "9-Jan-1984", born.getYear() == 1984
    $a : age > 3, $a < 50, $double : age * 2, $double == 84, Math.abs(age - 50) == 8, eval(age > 1)
    constructor == null, __proto__ == null, toString == null, hasOwnProperty == null
  `),
)("holds: %s", (constraint) => expect(holds(constraint)).toBe(true));

test.each(
  lines(String.raw`
    nothing < 1
    nothing >= 1
    nothing matches ".*"
    nothing contains "a"
    nothing!.city != "Oslo"
    !nothing!.flag
    $city : nothing!.city
    nothing != null, nothing.city == "Oslo"
    $city : nothing.city, nothing != null
    code == 7
    age > 1 && < 9
    name == "ada"
  `),
)("does not hold: %s", (constraint) => expect(holds(constraint)).toBe(false));

test("a path through null is an error that names its place and rule", () => {
  expect(() => holds("nothing.city == 1")).toThrow(
    /^Line 1, column \d+: Cannot read "city" of null\..*\(In rule "r"\.\)$/,
  );
  expect(() => holds("name > 3")).toThrow('Cannot put the text "Ada" and the number 3 in order');
});

test("constraints run left to right, even where one could be tested earlier", () => {
  const drl = "rule r when A($id : id) B(id == $id, box.size > 1) then log.add($id); end";
  const facts = [
    fact("A", { id: 1 }),
    fact("B", { id: 1, box: { size: 2 } }),
    fact("B", { id: 2 }),
  ];
  expect(fire(drl, facts).log).toEqual([1]);
  expect(() => fire(drl, [...facts, fact("A", { id: 2 })])).toThrow('Cannot read "size" of null');
});

test("joins coerce and compare objects as single constraints do", () => {
  const drl = `rule r when room : Room() Fire(room == room, level == room.level, day == room.day)
    then log.add(room.getName()); end`;
  const room = { name: "hall", level: 2, day: "2009-10-27" };
  const facts = [
    fact("Room", room),
    fact("Room", { ...room, name: "attic" }),
    fact("Fire", { room, level: "2", day: "27-Oct-2009" }),
  ];
  expect(fire(drl, facts).log).toEqual(["hall"]);
});

test("two facts with the same fields are still two, unless their keys make them one", () => {
  const drl = "rule r when $a : Payment() Payment(this != $a, id == $a.id) then end";
  const facts = [fact("Payment", { id: 1 }), fact("Payment", { id: 1 })];
  expect(fire(drl, facts).fired).toHaveLength(2);
  expect(fire(`declare Payment id : int @key end ${drl}`, facts).fired).toHaveLength(0);
});

test.each([
  ["$l : List(size > 1) from collect(Item(n > 1))", "$l.size()", [2]],
  [
    "accumulate(Item($n : n); $a : average($n), $lo : min($n), $hi : max($n))",
    "[$a, $lo, $hi]",
    [[2, 1, 3]],
  ],
  [
    "accumulate(Item($n : n); $l : collectList($n % 2), $s : collectSet($n % 2))",
    "[$l, $s]",
    [
      [
        [1, 0, 1],
        [1, 0],
      ],
    ],
  ],
  ["accumulate(None($n : n); $a : average($n), $c : count($n))", "[$a, $c]", [[0, 0]]],
  ["accumulate(None($n : n); $lo : min($n))", "$lo", []],
  ["Box($in : parts) $t : Number() from accumulate(Part($w : w) from $in, sum($w))", "$t", [12]],
  ["$b : Box() $s : String(this != 'a') from $b.tags", "$s", ["b", "b"]],
  ["$b : Box() Part($w : w) from $b.getParts().get(0)", "$w", [5]],
  ["$x : (Item(n == 1) or Item(n < 3))", "$x.n", [1, 1, 2]],
  ["(or Item(n == 3) (and Box() not Item(n == 9)))", "0", [0, 0]],
  ["forall($i : Item() Item(this == $i, n > 0)) forall(None(n > 0))", "0", [0]],
  ["forall(Item(n > 1))", "0", []],
  ["Item($n : n) not Item(n > $n)", "$n", [3]],
  ["not (Item(n == 1) and Item(n == 9)) exists (None() or Box())", "0", [0]],
  ["", "0", [0]],
])("when %s", (conditions, value, expected) => {
  const items = [1, 2, 3].map((n) => fact("Item", { n }));
  const box = fact("Box", { parts: [{ w: 5 }, { w: 7 }], tags: ["a", "b", "b"] });
  expect(
    fire(`rule r when ${conditions} then log.add(${value}); end`, [...items, box]).log,
  ).toEqual(expected);
});
