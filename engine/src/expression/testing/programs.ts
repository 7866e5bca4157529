import fc from "fast-check";

const oneOf = fc.constantFrom;

/** Source from a template whose gaps are arbitraries. */
export function source(texts: TemplateStringsArray, ...gaps: fc.Arbitrary<string>[]) {
  return fc.tuple(...gaps).map((values) => String.raw({ raw: texts }, ...values));
}

export const either = (...choices: fc.Arbitrary<string>[]) => fc.oneof({ maxDepth: 3 }, ...choices);
export const words = (all: string) => oneOf(...all.split(" "));

const ORDER = words("== != < <= > >=");
const UNIT = words("'days' 'month' 'years' 'hours' 'week' 'quarter'");
const ZONE = oneOf("", "", ", 'Europe/Berlin'", ", '-05:30'", ", 'Nowhere'");
const MODE = oneOf(
  "",
  ...["half_even", "half_down", "up", "down", "ceiling", "floor"].map((mode) => `, '${mode}'`),
);
const PATTERN = words("/[a-z]+/ /.*o.*d/ /[A-Z]+-\\d{4}/ /(go|ld)+/ /(?i)gold|vip/");

type Kinds = "number" | "test" | "text" | "date" | "list" | "item" | "itemTest" | "statement";

/** AviatorScript that mostly has the right types for `POLICY_FACTS`, so that most of it runs. */
const aviator = fc.letrec<Record<Kinds, string>>((tie) => {
  const [n, test, text, date, list] = (["number", "test", "text", "date", "list"] as const).map(
    (kind) => tie(kind),
  );
  const [item, itemTest, statement] = [tie("item"), tie("itemTest"), tie("statement")];
  const numbers = source`map(${list}, lambda(l) -> ${item} end)`;
  return {
    number: either(
      words("a b a b order.total order.total 0 1 2 3 12 100 0.5 0.25 1.19 0.029 2.0 1e15 7M"),
      source`(${n} ${words("+ - * /")} ${n})`,
      source`(${n} ${words("+ - * / %")} ${n})`,
      source`round(${n} ${words("* /")} ${n}, ${words("0 1 2 2 4 -1")}${MODE})`,
      source`${words("- math.abs math.floor math.ceil math.round long decimal round")}(${n})`,
      source`${words("min max")}(${n}, ${n})`,
      source`(${n} ** ${words("2 3 12 -2 b 0.5")})`,
      source`(${test} ? ${n} : ${n})`,
      source`${words("seq.sum seq.max seq.min")}(${numbers})`,
      source`reduce(${numbers}, ${oneOf("+", "*", "lambda(x, y) -> x + y / 3 end")}, ${words("0 1 a")})`,
      source`count(${fc.oneof(list, text)})`,
      source`date.diff(${date}, ${date}, ${UNIT}${ZONE})`,
      source`date.part(${date}, ${words("'year' 'month' 'day' 'weekday' 'hour'")}${ZONE})`,
      source`string.indexOf(${text}, ${text})`,
      source`order.lines[${words("0 1 b")}].price`,
    ),
    test: either(
      words("flag true false"),
      source`${n} ${ORDER} ${n}`,
      source`${text} ${ORDER} ${text}`,
      source`${date} ${ORDER} ${date}`,
      source`${fc.oneof(n, text, list)} ${words("== !=")} ${words("nil true name")}`,
      source`(${test} ${words("&& ||")} !(${test}))`,
      source`include(${words("seq.list('gold','vip') seq.set(1,2.0,'gold') seq.list(0,1,2,3,4,5,6,7,8) tags")}, ${fc.oneof(text, n)})`,
      source`string.${words("contains startsWith endsWith")}(${text}, ${text})`,
      source`(${text} =~ ${PATTERN})`,
      source`seq.${words("every not_any")}(${list}, lambda(l) -> ${itemTest} end)`,
      source`seq.some(${list}, lambda(l) -> ${itemTest} end) != nil`,
      source`is_empty(${list})`,
    ),
    text: either(
      words("name name order.code 'gold' 'o' '' tags[0]"),
      source`string.${words("lower upper strip")}(${text})`,
      source`string.substring(${text}, ${words("0 1 b")}${oneOf("", ", 2")})`,
      source`(${text} + ${fc.oneof(
        text,
        n,
        test.map((it) => `(${it})`),
      )})`,
      source`"#{name}: #{a * 2}"`,
      source`str(${n})`,
      source`string.replace_all(${text}, ${words("'o' '-' 'o+' '\\\\.'")}, ${words("'' 'xx' '$0'")})`,
      source`string.join(${fc.oneof(words("tags"), source`string.split(${text}, ${words("'d' 'gold' '-' 'g'")})`)}, '+')`,
      source`(${test} ? ${text} : ${fc.oneof(text, n)})`,
    ),
    date: either(
      words("day day order.placed '2024-03-31' '2024-03-31T01:00:00Z' date.today() sysdate()"),
      source`${words("date date.day")}(${date}${ZONE})`,
      source`date.add(${date}, ${words("1 -13 b")}, ${UNIT}${ZONE})`,
      source`date.start(${date}, ${UNIT}${ZONE})`,
    ),
    list: either(words("order.lines"), source`filter(${list}, lambda(l) -> ${itemTest} end)`),
    item: fc.oneof(
      words("l.price l.quantity l.price*l.quantity l.price/1.19 l.price/a round(l.price*0.15,2)"),
      source`(${itemTest} ? l.price : 0)`,
    ),
    itemTest: words("l.kind=='gold' l.quantity>=3 l.price<a l.kind!=name l.price!=nil"),
    statement: either(
      source`${words("sum a extra")} = ${fc.oneof(n, n, text)};`,
      source`let ${words("b name")} = ${fc.oneof(n, text)};`,
      source`if ${test} { ${statement} } elsif flag { return ${n}; } else { ${statement} }`,
      source`for l in ${list} { if ${itemTest} { ${words("continue; break; a=1;")} } sum = sum + ${item}; }`,
      source`for i, x in range(0, ${words("3 min(b,9)")}) { sum = sum * 2 + x - i; ${statement} }`,
      source`while sum < ${words("5 min(a,50)")} { sum = max(sum, 0) + 1.5; }`,
      source`fn tax(a) { if a > 10 { return a * 0.2; } a / 7 } sum = round(tax(${n}), 2);`,
      source`try { ${statement} } catch (e) { sum = -1; }`,
    ),
  };
});

const { number, test, text, date, list, item, statement } = aviator;

export const POLICIES = fc.oneof(
  { arbitrary: number, weight: 5 },
  { arbitrary: test, weight: 3 },
  { arbitrary: fc.oneof(text, date, source`map(${list}, lambda(l) -> ${item} end)`), weight: 2 },
  { arbitrary: source`${oneOf("let ", "")}sum = 0; ${statement} ${statement} sum`, weight: 3 },
);

const ODDITY = oneOf<unknown>(
  ...[null, undefined, true, NaN, Infinity, -0, 7n, "12", "gold", "2024-02-30", "x".repeat(5000)],
  ...[[1], [[2, 3]], {}, new Date(0), new Map([["price", 1]]), () => 1],
  ...[1e15, 2 ** 53, 1e300, 5e-324, 0.1 + 0.2, 100 / 3],
);

function mostly(usual: fc.Arbitrary<unknown>) {
  return fc.oneof({ arbitrary: usual, weight: 24 }, { arbitrary: ODDITY, weight: 1 });
}

/** Some inherit their members, and some belong to a class. */
function record(members: Record<string, fc.Arbitrary<unknown>>) {
  class Held {}
  return fc
    .tuple(fc.record(members, { noNullPrototype: true }), fc.nat(30))
    .map(([own, form]) =>
      form === 7 ? Object.create(own) : form === 8 ? Object.assign(new Held(), own) : own,
    );
}

const count = fc.integer({ min: -3, max: 12 });
const amount = mostly(
  fc.oneof(
    count,
    fc.integer({ min: -2000, max: 99_999 }).map((cents) => cents / 100),
    fc.integer({ min: 0, max: 400 }).map((eighths) => eighths / 8),
    fc.integer().map((millionths) => millionths / 1e6),
  ),
);
const word = mostly(
  oneOf("gold", "Gold", "vip", "", " İo ", "AB-2026", "2024-03-31", "9:30", "a*"),
);
const moment = mostly(
  oneOf(
    ...["2024-03-31", "2024-02-29", "1999-12-31", "2024-03-31T01:00:00Z", "2024-01-31 08:15"],
    ...["2024-03-31T03:00+02:00", "2023-10-29T00:30:00.250Z", "2024-03-30T23:30:00"],
  ),
);
const line = mostly(record({ price: amount, quantity: mostly(count), kind: word }));

export const POLICY_FACTS = record({
  a: amount,
  b: mostly(count),
  flag: mostly(fc.boolean()),
  name: word,
  day: moment,
  tags: mostly(fc.array(word, { maxLength: 3 })),
  order: mostly(
    record({
      total: amount,
      code: word,
      placed: moment,
      lines: mostly(fc.array(line, { maxLength: 4 })),
    }),
  ),
});
