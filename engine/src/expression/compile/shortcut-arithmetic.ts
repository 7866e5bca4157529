import type { BasicOperator } from "../runtime/numbers/arithmetic";
import { factorOf, SHORT_LIMIT, SHORT_OPERATIONS } from "../runtime/numbers/short-decimals";
import type { Code } from "./code";
import { guard } from "./shortcut-reads";

/** The generated name of a number, and what is known about it. */
export interface NumberOperand {
  name: string;
  /** Code that tells a long from a double. */
  isLong?: string;
  /** For exact decimals: the number as whole `units` divided by a power of ten. */
  scaled?: Scaled;
}

interface Scaled {
  units: string;
  factor: string;
}

const SIGNS = { "+": "+", "-": "-", "*": "*", "/": "/", "%": "%" };
/** The last power of ten that a double holds exactly. */
const MAX_FACTOR = 1e22;

export function writeLongOrDouble(
  code: Code,
  operator: BasicOperator,
  a: NumberOperand,
  b: NumberOperand,
): NumberOperand {
  const isLong =
    a.isLong === "false" || b.isLong === "false" ? "false" : `${a.isLong} && ${b.isLong}`;
  const raw = `${a.name} ${SIGNS[operator]} ${b.name}`;
  const name = code.hold(operator === "/" ? `${isLong} ? Math.trunc(${raw}) : ${raw}` : raw);
  // This also stops NaN, and whatever comes of a zero divisor.
  guard(code, `Math.abs(${name}) <= ${Number.MAX_SAFE_INTEGER}`);
  return { name, isLong };
}

export function scaledLiteral(code: Code, value: number): Scaled | undefined {
  const factor = factorOf(value);
  const units = Math.round(value * factor);
  return units < SHORT_LIMIT
    ? { units: code.constant(units), factor: code.constant(factor) }
    : undefined;
}

/** Whole numbers and cents, the usual cases, are settled in line. */
function writeScaled(code: Code, { name, scaled }: NumberOperand): Scaled {
  if (scaled) return scaled;
  const factor = code.hold("1", "let");
  const units = code.hold(name, "let");
  code.block(`if (Math.floor(${name}) !== ${name})`, () => {
    code.line(`${factor} = 100; ${units} = Math.floor(${name} * 100 + 0.5);`);
    code.block(`if (${units} / 100 !== ${name})`, () => {
      code.line(
        `${factor} = ${code.constant(factorOf)}(${name}); ${units} = Math.round(${name} * ${factor});`,
      );
    });
  });
  guard(code, `Math.abs(${units}) < ${SHORT_LIMIT}`);
  return { units, factor };
}

function writeScaledProduct(code: Code, a: Scaled, b: Scaled): Scaled {
  const factor = code.hold(`${a.factor} * ${b.factor}`);
  const units = code.hold(`${a.units} * ${b.units}`);
  guard(code, `Math.abs(${units}) < ${SHORT_LIMIT} && ${factor} <= ${MAX_FACTOR}`);
  return { units, factor };
}

function writeScaledSum(code: Code, sign: "+" | "-", a: Scaled, b: Scaled): Scaled {
  const factor = code.hold(`${a.factor} > ${b.factor} ? ${a.factor} : ${b.factor}`);
  const [left, right] = [a, b].map((side) =>
    code.hold(`${side.units} * (${factor} / ${side.factor})`),
  );
  guard(code, `Math.abs(${left}) + Math.abs(${right}) < ${SHORT_LIMIT}`);
  return { units: code.hold(`${left} ${SIGNS[sign]} ${right}`), factor };
}

/** The method of short-decimals.ts, staying in whole units from one operator to the next. */
export function writeExact(
  code: Code,
  operator: BasicOperator,
  a: NumberOperand,
  b: NumberOperand,
): NumberOperand {
  if (operator === "/" || operator === "%") {
    const name = code.hold(`${code.constant(SHORT_OPERATIONS[operator])}(${a.name}, ${b.name})`);
    guard(code, `${name} === ${name}`);
    return { name };
  }
  const [left, right] = [writeScaled(code, a), writeScaled(code, b)];
  const scaled =
    operator === "*"
      ? writeScaledProduct(code, left, right)
      : writeScaledSum(code, operator, left, right);
  return { name: code.hold(`${scaled.units} / ${scaled.factor}`), scaled };
}
