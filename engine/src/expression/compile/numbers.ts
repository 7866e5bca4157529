import { Decimal } from "../runtime/numbers/decimal";
import { makeDecimal, makeDouble, makeLong, type Numeric } from "../runtime/numbers/kinds";
import { run } from "../runtime/run";
import type { NumberLiteral } from "../syntax/tree";

/** The value of a literal, under the number setting of the run in progress. */
export function literalValue({ kind, text }: NumberLiteral): Numeric {
  if (kind === "long") return text.length < 16 ? Number(text) : makeLong(BigInt(text));
  if (kind === "bigint") return BigInt(text);
  const decimal = kind === "decimal" || run.exact ? Decimal.parse(text) : undefined;
  return decimal ? makeDecimal(decimal.toPrecision()) : makeDouble(Number(text));
}
