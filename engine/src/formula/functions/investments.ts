import { toNumber } from "../../expression/runtime/numbers/kinds";
import { spend } from "../../expression/runtime/run";
import type { Value } from "../../expression/runtime/value";
import { DAY } from "../../expression/time/zone";
import { demand } from "../values/errors";
import { failOnLengths } from "../values/lists";
import { minus, over, plus, times } from "../values/numbers";
import { numberFunction } from "./define";
import { financial, gain, solveRate } from "./loans";
import { ANY, CELLS, DATE, FLOAT, many, NUMBER, WHOLE } from "./parameters";
import { numbersIn } from "./totals";

const DAYS_A_YEAR = 365;

/** Amounts, each with the number of periods until it is due. */
type Flows = [amount: number, due: number][];

function regular(values: Value[], first = 0): Flows {
  return numbersIn(values).map((amount, at) => [toNumber(amount), first + at]);
}

function dated(amounts: Value[], dates: Value[]): Flows {
  if (amounts.length !== dates.length) failOnLengths(amounts.length, dates.length);
  const days = dates.map((date) => DATE.read(date) / DAY);
  return amounts.map((amount, at) => [FLOAT.read(amount), (days[at]! - days[0]!) / DAYS_A_YEAR]);
}

function worth(rate: number, flows: Flows): number {
  spend(flows.length);
  return flows.reduce((sum, [amount, due]) => sum + amount / (1 + gain(rate, due)), 0);
}

function split(flows: Flows): [paid: Flows, received: Flows] {
  const paid = flows.filter(([amount]) => amount < 0);
  const received = flows.filter(([amount]) => amount > 0);
  demand(paid.length > 0 && received.length > 0, "One amount must be negative, and one positive");
  return [paid, received];
}

function returnOn(flows: Flows, guess?: number): number {
  const amounts = split(flows).flat();
  return solveRate((rate) => worth(rate, amounts), guess);
}

function modifiedReturn(values: Value, borrowing: number, reinvesting: number): number {
  const flows = regular([values]);
  const [paid, received] = split(flows);
  const growth = -worth(reinvesting, received) / worth(borrowing, paid);
  return growth ** (1 / (flows.length - 1)) * (1 + reinvesting) - 1;
}

function doubleDeclining(
  cost: number,
  salvage: number,
  life: number,
  period: number,
  factor = 2,
): number {
  demand(
    cost >= 0 && salvage >= 0 && factor > 0,
    "The amounts and the factor must not be negative",
  );
  demand(period >= 1 && period <= life, "The period must be between 1 and the life");
  const left = (after: number): number => cost * Math.max(0, 1 - factor / life) ** after;
  return Math.max(0, left(period - 1) - Math.max(salvage, left(period)));
}

function fixedDeclining(
  cost: number,
  salvage: number,
  life: number,
  period: number,
  months = 12,
): number {
  demand(cost > 0 && salvage >= 0, "The amounts must not be negative");
  demand(months >= 1 && months <= 12, "The first year has 1 to 12 months");
  demand(period >= 1 && period <= life + 1, "The period must be between 1 and the life");
  const rate = Math.round((1 - (salvage / cost) ** (1 / life)) * 1000) / 1000;
  const first = (cost * rate * months) / 12;
  if (period === 1) return first;
  const whole = (cost - first) * (1 - rate) ** (period - 2) * rate;
  return period > life ? (whole * (12 - months)) / 12 : whole;
}

export const INVESTMENTS = [
  financial("NPV(rate, ...amount)", [FLOAT, many(ANY)], (rate, values) =>
    worth(rate, regular(values, 1)),
  ),
  financial("IRR(amounts, guess?)", [ANY, FLOAT], (values, guess) =>
    returnOn(regular([values]), guess),
  ),
  financial("XNPV(rate, amounts, dates)", [FLOAT, CELLS, CELLS], (rate, amounts, dates) =>
    worth(rate, dated(amounts, dates)),
  ),
  financial("XIRR(amounts, dates, guess?)", [CELLS, CELLS, FLOAT], (amounts, dates, guess) =>
    returnOn(dated(amounts, dates), guess),
  ),
  financial("MIRR(amounts, finance_rate, reinvest_rate)", [ANY, FLOAT, FLOAT], modifiedReturn),
  numberFunction("FVSCHEDULE(amount, rates)", [NUMBER, ANY], (amount, rates) =>
    numbersIn([rates]).reduce((grown, rate) => times(grown, plus(1, rate)), amount),
  ),
  numberFunction("SLN(cost, salvage, life)", [NUMBER, NUMBER, NUMBER], (cost, salvage, life) =>
    over(minus(cost, salvage), life),
  ),
  financial(
    "SYD(cost, salvage, life, period)",
    [FLOAT, FLOAT, FLOAT, FLOAT],
    (cost, salvage, life, period) => {
      demand(period >= 1 && period <= life, "The period must be between 1 and the life");
      return ((cost - salvage) * (life - period + 1) * 2) / (life * (life + 1));
    },
  ),
  financial(
    "DDB(cost, salvage, life, period, factor?)",
    [FLOAT, FLOAT, FLOAT, FLOAT, FLOAT],
    doubleDeclining,
  ),
  financial(
    "DB(cost, salvage, life, period, months?)",
    [FLOAT, FLOAT, FLOAT, WHOLE, WHOLE],
    fixedDeclining,
  ),
];
