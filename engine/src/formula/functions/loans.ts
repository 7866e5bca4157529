import { spend } from "../../expression/runtime/run";
import { demand, raise } from "../values/errors";
import { approximate } from "../values/numbers";
import { numberFunction, type Arguments, type FormulaFunction } from "./define";
import { BOOLEAN, FLOAT, WHOLE, type Parameter } from "./parameters";

const MOST_TRIES = 100;
const OTHER_GUESSES = [0.01, 0.001, 0.5, -0.05, -0.5, -0.9, 5];

/** What 1 grows by. Written so that a tiny rate loses no digits. */
export function gain(rate: number, periods: number): number {
  return rate > -1 ? Math.expm1(periods * Math.log1p(rate)) : (1 + rate) ** periods - 1;
}

/** What a payment of 1 in each period has come to at the end. */
function annuity(rate: number, periods: number, isEarly?: boolean): number {
  return rate === 0 ? periods : (gain(rate, periods) / rate) * (isEarly ? 1 + rate : 1);
}

function futureValue(
  rate: number,
  periods: number,
  paid: number,
  present = 0,
  isEarly?: boolean,
): number {
  return -(present * (1 + gain(rate, periods)) + paid * annuity(rate, periods, isEarly));
}

function presentValue(
  rate: number,
  periods: number,
  paid: number,
  future = 0,
  isEarly?: boolean,
): number {
  return -(future + paid * annuity(rate, periods, isEarly)) / (1 + gain(rate, periods));
}

function payment(
  rate: number,
  periods: number,
  present: number,
  future = 0,
  isEarly?: boolean,
): number {
  demand(periods !== 0, "The number of periods must not be zero");
  return -(future + present * (1 + gain(rate, periods))) / annuity(rate, periods, isEarly);
}

function periodCount(
  rate: number,
  paid: number,
  present: number,
  future = 0,
  isEarly?: boolean,
): number {
  const level = (paid * (isEarly ? 1 + rate : 1)) / rate;
  const count =
    rate === 0
      ? -(present + future) / paid
      : Math.log((level - future) / (level + present)) / Math.log1p(rate);
  demand(Number.isFinite(count), "These payments never get there. One amount must be negative");
  return count;
}

type Part = (
  rate: number,
  period: number,
  periods: number,
  present: number,
  future?: number,
  isEarly?: boolean,
) => number;

const interestPart: Part = (rate, period, periods, present, future, isEarly) => {
  demand(
    period >= 1 && period <= periods,
    "The period must be between 1 and the number of periods",
  );
  if (isEarly && period === 1) return 0;
  const paid = payment(rate, periods, present, future, isEarly);
  const interest = futureValue(rate, period - 1, paid, present, isEarly) * rate;
  return isEarly ? interest / (1 + rate) : interest;
};

const principalPart: Part = (rate, period, periods, present, future, isEarly) =>
  payment(rate, periods, present, future, isEarly) -
  interestPart(rate, period, periods, present, future, isEarly);

function newton(balance: (rate: number) => number, guess: number): number | undefined {
  let rate = guess;
  for (let tries = 0; tries < MOST_TRIES && Number.isFinite(rate); tries++) {
    const nudge = 1e-7 * Math.min(1, 1 + rate);
    const step = (balance(rate) * 2 * nudge) / (balance(rate + nudge) - balance(rate - nudge));
    if (Math.abs(step) < 1e-12) return Math.abs(rate - step) < 1e-13 ? 0 : rate - step;
    rate = rate - step > -1 ? rate - step : (rate - 1) / 2;
  }
  return undefined;
}

/** The rate at which a balance is zero, searched for from the guess. */
export function solveRate(balance: (rate: number) => number, guess = 0.1): number {
  for (const start of [guess, ...OTHER_GUESSES]) {
    spend(MOST_TRIES);
    const rate = newton(balance, start);
    if (rate !== undefined) return rate;
  }
  raise(
    "#NUM!",
    "No rate fits these amounts",
    "Money paid out is negative, and money received positive.",
  );
}

function rateOf(
  periods: number,
  paid: number,
  present: number,
  future = 0,
  isEarly?: boolean,
  guess?: number,
): number {
  demand(periods > 0, "The number of periods must be above zero");
  return solveRate((rate) => presentValue(rate, periods, paid, future, isEarly) - present, guess);
}

/** Compound interest seldom has an exact value, so these work in doubles, as a sheet does. */
export function financial<const P extends readonly Parameter[]>(
  signature: string,
  parameters: P,
  work: (...args: Arguments<P>) => number,
): FormulaFunction {
  return numberFunction(signature, parameters, (...args) => approximate(work(...args)));
}

function cumulative(name: string, part: Part): FormulaFunction {
  return financial(
    `${name}(rate, periods, amount, first, last, at_start)`,
    [FLOAT, FLOAT, FLOAT, WHOLE, WHOLE, BOOLEAN],
    (rate, periods, present, first, last, isEarly) => {
      demand(rate > 0 && present > 0, "The rate and the amount must be above zero");
      demand(first <= last, "The first period must not be after the last");
      spend(last - first);
      let total = 0;
      for (let period = first; period <= last; period++) {
        total += part(rate, period, periods, present, 0, isEarly);
      }
      return total;
    },
  );
}

const TERMS = [FLOAT, FLOAT, FLOAT, FLOAT, BOOLEAN] as const;

export const LOANS = [
  financial("PMT(rate, periods, amount, future_value?, at_start?)", TERMS, payment),
  financial("FV(rate, periods, payment, amount?, at_start?)", TERMS, futureValue),
  financial("PV(rate, periods, payment, future_value?, at_start?)", TERMS, presentValue),
  financial("NPER(rate, payment, amount, future_value?, at_start?)", TERMS, periodCount),
  financial(
    "RATE(periods, payment, amount, future_value?, at_start?, guess?)",
    [...TERMS, FLOAT],
    rateOf,
  ),
  financial(
    "IPMT(rate, period, periods, amount, future_value?, at_start?)",
    [FLOAT, ...TERMS],
    interestPart,
  ),
  financial(
    "PPMT(rate, period, periods, amount, future_value?, at_start?)",
    [FLOAT, ...TERMS],
    principalPart,
  ),
  cumulative("CUMIPMT", interestPart),
  cumulative("CUMPRINC", principalPart),
  financial(
    "ISPMT(rate, period, periods, amount)",
    [FLOAT, FLOAT, FLOAT, FLOAT],
    (rate, period, periods, amount) => amount * rate * (period / periods - 1),
  ),
  financial("EFFECT(nominal_rate, periods_a_year)", [FLOAT, WHOLE], (rate, periods) => {
    demand(rate > 0 && periods >= 1, "The rate and the periods must be above zero");
    return gain(rate / periods, periods);
  }),
  financial("NOMINAL(effective_rate, periods_a_year)", [FLOAT, WHOLE], (rate, periods) => {
    demand(rate > 0 && periods >= 1, "The rate and the periods must be above zero");
    return gain(rate, 1 / periods) * periods;
  }),
  financial(
    "RRI(periods, amount, future_value)",
    [FLOAT, FLOAT, FLOAT],
    (periods, present, future) => {
      demand(periods > 0, "The number of periods must be above zero");
      return gain(future / present - 1, 1 / periods);
    },
  ),
  financial(
    "PDURATION(rate, amount, future_value)",
    [FLOAT, FLOAT, FLOAT],
    (rate, present, future) => {
      demand(rate > 0 && present > 0 && future > 0, "The rate and both amounts must be above zero");
      return Math.log(future / present) / Math.log1p(rate);
    },
  ),
];
