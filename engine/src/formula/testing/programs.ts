import fc from "fast-check";
import { either, source, words } from "../../expression/testing/programs";

const oneOf = fc.constantFrom;
const ORDER = words("= <> < <= > >=");
const CRITERION = words('">=3" "<>gold" "GOLD" 2 "2" ">"&a name "g*" b');
const FIELD = words("order.lines.price order.lines.quantity order.lines.kind tags");

type Kinds = "number" | "test" | "text" | "date" | "column" | "each" | "found";

/** Formulas that mostly have the right types for `POLICY_FACTS`, so that most of them run. */
const formulas = fc.letrec<Record<Kinds, string>>((tie) => {
  const [n, test, text, date] = [tie("number"), tie("test"), tie("text"), tie("date")];
  const [column, each, found] = [tie("column"), tie("each"), tie("found")];
  return {
    number: either(
      words("a b a b order.total order.total 0 1 2 3 12 100 0.25 1.19 2.9% 1e15"),
      source`(${n} ${words("+ - * /")} ${n})`,
      source`(${n} ${words("+ - * /")} ${fc.oneof(
        n,
        test.map((it) => `(${it})`),
      )})`,
      source`${words("ROUND ROUNDUP ROUNDDOWN")}(${n} / ${n} * ${words("1 3 1.5")}, ${words("0 1 2 -1")})`,
      source`${words("- ABS INT SQRT")}(${n})`,
      source`${words("MIN MAX SUM MOD QUOTIENT AVERAGE")}(${n}, ${n})`,
      source`${words("FLOOR CEILING MROUND")}(${n}, ${words("0.05 3 100")})`,
      source`ROUND(${n} ^ ${words("2 12 -2 b")}, 2)`,
      source`IF(${test}, ${n}${oneOf(", 0", ", a", ",", "")})`,
      source`IF(ISBLANK(${words("a name day tags order")}), 0, ${fc.oneof(n, test)})`,
      source`IFS(${test}, ${n}, ${test}, 2)`,
      source`SWITCH(${fc.oneof(text, n)}, "gold", ${n}, 1, 2${oneOf("", ", 3")})`,
      source`${words("IFERROR IFNA")}(${fc.oneof(n, found)}, 7)`,
      source`${words("SUM MIN MAX AVERAGE COUNT COUNTA ROWS")}(${column})`,
      source`${words("SUM MAX ROWS")}(FILTER(${column}, ${each}${oneOf("", ", 0")}))`,
      source`SUMPRODUCT(${column}, --(${each}))`,
      source`${words("SUMIFS MAXIFS AVERAGEIFS")}(${column}, ${FIELD}, ${CRITERION})`,
      source`${words("COUNTIF SUMIF")}(${FIELD}, ${CRITERION})`,
      source`LET(x, ${n}, f, LAMBDA(y, y * 2 - x), f(x) + f(1))`,
      source`(${date} - ${date})`,
      source`${words("YEAR MONTH DAY HOUR WEEKDAY TIMEVALUE")}(${date})`,
      source`DATEDIF(${date}, ${date}, ${words('"Y" "m" "D"')})`,
      source`DAYS(${date}, ${date})`,
      source`LEN(${text})`,
    ),
    found: fc.oneof(
      source`${words("FIND SEARCH")}(${words('"o" "G" name')}, ${text})`,
      source`XMATCH(${fc.oneof(text, n)}, ${words('tags order.lines.quantity {"Gold","vip"} {1;2;3}')})`,
      source`XLOOKUP(${fc.oneof(text, n)}, ${oneOf('{"gold","VIP"}, {1,2}', '{1,5}, {"x",2}, , -1', "order.lines.kind, order.lines.price", "tags, tags, 0")})`,
      source`VLOOKUP(${fc.oneof(text, n)}, ${words('{0,1;5,2;100,3} {"ab",1;"gold",2}')}, 2${oneOf("", ", FALSE")})`,
    ),
    test: either(
      words('flag TRUE flag=FALSE ISBLANK(a) ISBLANK(order) name=""'),
      source`${n} ${ORDER} ${n}`,
      source`${text} ${words("= <> <")} ${text}`,
      source`${date} ${ORDER} ${date}`,
      source`TIMEVALUE(${date}) ${ORDER} TIME(${words("1 8")}, ${words("0 15")}, 0)`,
      source`${words("AND OR")}(${test}, NOT(${test}))`,
      source`${words("AND OR")}(ISBLANK(a), a > 2, ${test})`,
      source`${words("AND OR")}(${each})`,
      source`${words("AND OR")}(${fc.oneof(text, n)} ${words("= <>")} ${words('{"gold","VIP"} {1,2,0.25}')})`,
      source`${words("ISNUMBER ISERROR ISNA")}(${fc.oneof(found, found, n, text, date)})`,
      source`REGEXTEST(${text}, ${words('"^[A-Z]+-\\d{4}$" "o.d" "^g|p$"')}${oneOf("", ", TRUE")})`,
    ),
    text: either(
      words('name name order.code "gold" "GOLD" "" "9:30"'),
      source`${words("LOWER UPPER TRIM")}(${text})`,
      source`${words("LEFT RIGHT")}(${text}, ${words("0 2 b")})`,
      source`${words("TEXTBEFORE TEXTAFTER CONCAT")}(${text}, ${words('"o" "-" name')})`,
      source`SUBSTITUTE(${text}, ${words('"o" name')}, ${words('"" "oo" "$&"')})`,
      source`MID(${text}, ${words("1 b")}, 2)`,
      source`(${text} & ${fc.oneof(text, n, date)})`,
    ),
    date: either(
      words('day day order.placed DATE(2024,3,31) "2024-03-31T01:00:00Z" TODAY() NOW()'),
      source`(${date} ${words("+ -")} ${words("1 30 b 0.5")})`,
      source`DATEVALUE(${date})`,
      source`INZONE(${date}, "Europe/Berlin")`,
      source`${words("EDATE EOMONTH")}(${date}, ${words("1 -13 b")})`,
    ),
    column: either(
      words("order.lines.price order.lines.price order.lines.quantity"),
      source`(${column} ${words("* / + -")} ${fc.oneof(column, words("a 1.19 3"))})`,
      source`ROUND(${column} * 15%, 2)`,
      source`IF(${fc.oneof(each, words("flag"))}, ${column}${oneOf(", 1", "")})`,
      source`IFERROR(${column} / order.lines.quantity, 0)`,
      source`MAP(order.lines, LAMBDA(l, ${oneOf("l.price * l.quantity", 'IF(l.kind = "gold", l.price)', "IF(ISBLANK(l.price), 0, l.price)")}))`,
    ),
    each: fc.oneof(
      source`${column} ${ORDER} ${words("a 3")}`,
      source`order.lines.kind ${words("= <>")} ${words('"gold" name')}`,
      words('ISNUMBER(SEARCH("o",order.lines.kind)) ISBLANK(order.lines.price)'),
      source`MAP(order.lines, LAMBDA(l, ${oneOf("l.quantity >= 3", 'OR(l.kind = {"gold","vip"})')}))`,
    ),
  };
});

const { number, test, text, date, column, each, found } = formulas;

export const FORMULA_POLICIES = fc.oneof(
  { arbitrary: number, weight: 6 },
  { arbitrary: test, weight: 4 },
  { arbitrary: fc.oneof(text, date, found, column, source`FILTER(${FIELD}, ${each})`), weight: 3 },
);
