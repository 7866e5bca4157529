import { analyzeFormula } from "@engine/formula/formula";
import type { JsonObject } from "@engine/json";
import type { Fact } from "../facts/fact";
import { findFact } from "../facts/labels";

const OF_THE_CALENDAR =
  /\b(TODAY|NOW|(DATE|TIME)VALUE|DATEDIF|DAYS?|WEEKDAY|(ISO)?WEEKNUM|MONTH|YEAR|HOUR|MINUTE|EDATE|EOMONTH|(NET)?WORKDAYS?)\s*\(/i;

/** True if the formula's answer can depend on a time zone. */
export function usesDates(formula: string, facts: readonly Fact[]): boolean {
  if (OF_THE_CALENDAR.test(formula)) return true;
  try {
    return analyzeFormula(formula).reads.some((path) => findFact(path, facts)?.type === "date");
  } catch {
    return false;
  }
}

/**
 * A leaf takes the app's zone when it first uses a date, and keeps it. The zone is then part of
 * the rule: it reaches clients with it, and changes only by publishing.
 */
export function withZone(fields: JsonObject, hasDates: boolean, appZone = "UTC"): JsonObject {
  return hasDates && fields.timeZone === undefined ? { ...fields, timeZone: appZone } : fields;
}

/** "Berlin time". */
export function zoneInWords(zone: string): string {
  return zone.includes("/") ? `${zone.split("/").at(-1)?.replaceAll("_", " ")} time` : zone;
}
