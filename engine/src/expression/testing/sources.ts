import fc from "fast-check";
import { source } from "./programs";

const oneOf = fc.constantFrom;

const NAMES = oneOf("a", "b", "c", "order.total", "order.items", "order.gone.x", "#`a b`");
const NUMBERS = oneOf(
  "0",
  "1",
  "2",
  "7",
  "100",
  "0.1",
  "0.85",
  "2.0",
  "1e3",
  "9007199254740991",
  "0.000000001",
);
const TEXTS = oneOf("''", "'gold'", "'it\\'s'", "'2024-01-01'", "'a\\\\b\\n\\#{'");
const ARITHMETIC = oneOf("+", "-", "*", "/", "%");
const COMPARISONS = oneOf("==", "!=", "<", "<=", ">", ">=");
const OPERATORS = fc.oneof(
  ARITHMETIC,
  COMPARISONS,
  oneOf("&&", "||", "**", "&", "|", "^", "<<", ">>>"),
);

const AMOUNT = fc.oneof(
  fc.integer({ min: -20, max: 20 }),
  fc.integer({ min: -99999, max: 99999 }).map((cents) => cents / 100),
  fc.integer().map((millionths) => millionths / 1e6),
  oneOf(-0, 0.1 + 0.2, 1e15, 2 ** 53 - 1, 2 ** 53, 1e300, 5e-324),
);
const ODDITY = oneOf(
  null,
  undefined,
  true,
  NaN,
  Infinity,
  7n,
  "gold",
  "2024-01-01T01:00+01:00",
  [1],
  {},
  new Date(0),
);
const VALUE = fc.oneof({ arbitrary: AMOUNT, weight: 6 }, { arbitrary: ODDITY, weight: 1 });

export const FACTS = fc.record({
  a: VALUE,
  b: VALUE,
  c: VALUE,
  order: fc.record({ total: VALUE, items: VALUE }),
});

const formulas = fc.letrec<Record<"amount" | "test", string>>((tie) => ({
  amount: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(NAMES, NUMBERS),
    source`(${tie("amount")} ${ARITHMETIC} ${tie("amount")})`,
    source`${tie("amount")} ${ARITHMETIC} ${tie("amount")}`,
    source`-${tie("amount")}`,
    source`(${tie("test")} ? ${tie("amount")} : ${tie("amount")})`,
  ),
  test: fc.oneof(
    { maxDepth: 2 },
    source`${NAMES} ${COMPARISONS} ${fc.oneof(NAMES, NUMBERS, TEXTS, oneOf("nil", "true"))}`,
    source`${tie("amount")} ${COMPARISONS} ${tie("amount")}`,
    source`!(${tie("test")} ${oneOf("&&", "||")} ${tie("test")})`,
    source`include(seq.list(${NUMBERS}, ${fc.oneof(NUMBERS, TEXTS)}), ${NAMES})`,
    source`string.startsWith(${NAMES}, ${TEXTS})`,
  ),
}));

/** What business rules mostly are. */
export const FORMULAS = fc.oneof(formulas.amount, formulas.test);

/** Any part of the language. Most of them run, and many fail. */
export const SCRIPTS = fc.letrec<Record<"value" | "statement" | "body", string>>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(NAMES, NUMBERS, TEXTS, oneOf("nil", "true", "1.50M", "3N", "0x1F", "order.xs[0].y")),
    FORMULAS,
    source`(${tie("value")} ${OPERATORS} ${tie("value")} ${OPERATORS} ${tie("value")})`,
    source`(${oneOf("-", "!", "~")}${tie("value")})`,
    source`(${NAMES} = ${tie("value")})`,
    source`"<#{${NAMES} ${ARITHMETIC} ${NUMBERS}} #{a + 'x'}>"`,
    source`(str(${tie("value")}) =~ /(\\d)\\/?.*/ ? $1 : ${tie("value")})`,
    source`reduce(seq.list(*tuple(${tie("value")}), 2), ${ARITHMETIC}, 1)`,
    source`seq.map('k', ${tie("value")})['k']`,
    source`(lambda(a, &rest) -> ${tie("body")} end)(${tie("value")})`,
  ),
  statement: fc.oneof(
    { maxDepth: 2 },
    source`${tie("value")};`,
    source`let ${oneOf("a", "b")} = ${tie("value")};`,
    source`if ${formulas.test} { return ${tie("value")}; } elsif true { ${tie("body")} } else {}`,
    source`c = if ${formulas.test} { ${tie("body")} };`,
    source`for i, c in range(0, 3) { if i == 1 { continue; } ${tie("body")} }`,
    source`while true { ${tie("statement")} break; }`,
    source`try { ${tie("statement")} throw a; } catch(A | Exception e) { b = e.message; } finally {}`,
    source`fn f(b) { ${tie("body")} } a = f(1);`,
  ),
  body: fc
    .tuple(fc.array(tie("statement"), { maxLength: 2 }), tie("value"))
    .map(([statements, value]) => [...statements, value].join("\n")),
})).body;

const SCRAPS =
  "( ) [ ] { } , ; . ' \" ` # ## #{ \\ / -> = =~ ? : & * ** - ! 1 1. 0x 1e 2M a a.b null nil let fn lambda end if elsif else for in while break return try catch finally throw new é 😀";

export const NOISE = fc.oneof(
  fc.string({ unit: "binary" }),
  fc
    .array(oneOf(...SCRAPS.split(" "), " ", "\n"), { maxLength: 12 })
    .map((scraps) => scraps.join("")),
  fc
    .string({ unit: oneOf(..."()[]{}^$.|*+?\\-,&:<=!iQEpd12a"), maxLength: 8 })
    .map((text) => `a =~ /${text}/`),
  fc
    .tuple(SCRIPTS, fc.nat(), fc.nat(5))
    .map(
      ([text, at, cut]) => text.slice(0, at % text.length) + text.slice((at % text.length) + cut),
    ),
);
