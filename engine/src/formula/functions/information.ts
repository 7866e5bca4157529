import { isBlank } from "../values/blank";
import { numberIn } from "../values/coerce";
import { plainOf } from "../values/compare";
import { isNotAvailable, MissingFact, raise } from "../values/errors";
import { rowsOf, widthOf } from "../values/lists";
import { anyFunction, booleanFunction, numberFunction, textFunction } from "./define";
import { isError } from "./logic";
import { ANY, VALUE, VALUE_OR_ERROR, WHOLE } from "./parameters";
import type { Value } from "../../expression/runtime/value";
import type { FormulaFunction } from "./define";

function test(name: string, holds: (value: Value) => boolean): FormulaFunction {
  return booleanFunction(`${name}(value)`, [VALUE_OR_ERROR], holds);
}

const isText = (value: Value): boolean => typeof plainOf(value) === "string";

export const INFORMATION = [
  test("ISBLANK", (value) => isBlank(value) || value instanceof MissingFact),
  test("ISNUMBER", (value) => numberIn(value) !== undefined),
  test("ISTEXT", isText),
  test("ISNONTEXT", (value) => !isText(value)),
  test("ISLOGICAL", (value) => typeof value === "boolean"),
  test("ISERROR", isError),
  test("ISERR", (value) => isError(value) && !isNotAvailable(value)),
  test("ISNA", isNotAvailable),
  booleanFunction("ISEVEN(number)", [WHOLE], (number) => number % 2 === 0),
  booleanFunction("ISODD(number)", [WHOLE], (number) => number % 2 !== 0),
  anyFunction("NA()", [], () => raise("#N/A", "The formula says that there is no value")),
  numberFunction("N(value)", [VALUE], (value) => numberIn(value) ?? Number(value === true)),
  textFunction("T(value)", [VALUE], (value) => (isText(value) ? value : "")),
  numberFunction("ROWS(list)", [ANY], (list) => rowsOf(list).length),
  numberFunction("COLUMNS(list)", [ANY], widthOf),
];
