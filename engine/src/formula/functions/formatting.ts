import { formatted } from "../formats/format";
import { demand } from "../values/errors";
import { rounded, type Exact } from "../values/numbers";
import { textFunction } from "./define";
import { BOOLEAN, NUMBER, TEXT, VALUE, WHOLE } from "./parameters";

const MOST_PLACES = 100;

function toPlaces(number: Exact, places: number, format: (decimals: string) => string): string {
  demand(places <= MOST_PLACES, "That is too many decimal places", "#VALUE!");
  const decimals = places > 0 ? `.${"0".repeat(places)}` : "";
  return formatted(rounded(number, places, "half_up"), format(decimals));
}

export const FORMATTING = [
  textFunction("TEXT(value, format)", [VALUE, TEXT], formatted),
  textFunction(
    "FIXED(number, digits?, no_commas?)",
    [NUMBER, WHOLE, BOOLEAN],
    (number, places = 2, isPlain) =>
      toPlaces(number, places, (decimals) => (isPlain ? "0" : "#,##0") + decimals),
  ),
  textFunction("DOLLAR(number, digits?)", [NUMBER, WHOLE], (number, places = 2) =>
    toPlaces(number, places, (decimals) => `$#,##0${decimals};($#,##0${decimals})`),
  ),
];
