/** The Gregorian calendar by arithmetic, which is many times faster than through a `Date`. */

const DAYS_IN_400_YEARS = 146_097;
/** From 1 March of the year 0, which puts each leap day at the end of its year. */
const DAYS_BEFORE_1970 = 719_468;

export interface CivilDay {
  year: number;
  month: number;
  day: number;
}

function daysBeforeYear(yearOfCycle: number): number {
  return yearOfCycle * 365 + (yearOfCycle >> 2) - ((yearOfCycle / 100) | 0);
}

function daysBeforeMonth(monthsSinceMarch: number): number {
  return ((153 * monthsSinceMarch + 2) / 5) | 0;
}

/** Days since 1970. Months count from 1, and fields roll over. */
export function dayNumber(year: number, month: number, day: number): number {
  const months = year * 12 + month - 3;
  const cycle = Math.floor(months / 4800);
  const monthOfCycle = (months - cycle * 4800) | 0;
  const inCycle = daysBeforeYear((monthOfCycle / 12) | 0) + daysBeforeMonth(monthOfCycle % 12);
  return cycle * DAYS_IN_400_YEARS + inCycle + day - 1 - DAYS_BEFORE_1970;
}

export function civilDay(days: number): CivilDay {
  const cycle = Math.floor((days + DAYS_BEFORE_1970) / DAYS_IN_400_YEARS);
  const at = (days + DAYS_BEFORE_1970 - cycle * DAYS_IN_400_YEARS) | 0;
  const leapDays = ((at / 1460) | 0) - ((at / 36_524) | 0) + ((at / 146_096) | 0);
  const year = ((at - leapDays) / 365) | 0;
  const dayOfYear = at - daysBeforeYear(year);
  const month = ((5 * dayOfYear + 2) / 153) | 0;
  return {
    year: cycle * 400 + year + (month < 10 ? 0 : 1),
    month: month < 10 ? month + 3 : month - 9,
    day: dayOfYear - daysBeforeMonth(month) + 1,
  };
}
