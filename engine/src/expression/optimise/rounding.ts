import type { RoundingMode } from "../runtime/numbers/decimal";
import { isClearOfWhole, roundHalfEven } from "./helpers/numbers";
import { CHAIN, type Scaled } from "./known";
import { isUnrounded, MAX_FACTOR, scaledOf, SURE_LIMIT } from "./scaled";
import type { Writer } from "./writer";

export const MOST_PLACES = 12;
const STEPS = 30;

function wholeSource(w: Writer, mode: RoundingMode, y: string): string {
  const signed = (whole: string): string => `${y}<0?0-${whole}:${whole}`;
  const size = `Math.abs(${y})`;
  switch (mode) {
    case "half_up":
      return signed(`Math.floor(${size}+.5)`);
    case "half_down":
      return signed(`Math.ceil(${size}-.5)`);
    case "half_even":
      return signed(w.call(roundHalfEven, size));
    case "up":
      return signed(`Math.ceil(${size})`);
    case "down":
      return `Math.trunc(${y})`;
    case "ceiling":
      return `Math.ceil(${y})`;
    case "floor":
      return `Math.floor(${y})`;
  }
}

/** Rounds as the general path would round its 34 digits, or leaves where that is in doubt. */
export function rounded(w: Writer, value: Scaled, places: number, mode: RoundingMode): Scaled {
  w.cost(STEPS);
  const unit = Number(`1e${Math.abs(places)}`);
  const shift = places > 0 ? `*${unit}` : "";
  const factor = places < 0 ? w.hold(`${value.factor}*${unit}`) : value.factor;
  const size = w.hold(value.size + shift);
  const y = w.hold(`${value.units}${shift}/${factor}`);
  const edge = mode.startsWith("half") ? `${y}+.5` : y;
  const isWhole = `${size}<${SURE_LIMIT}&&${factor}<=${value.drift ? SURE_LIMIT : MAX_FACTOR}`;
  const isSettled = w.unit.spelling.inline?.settlesTies && `${size}<=Math.abs(${y})*${factor}*1e4`;
  const atTie = `${isUnrounded(w, value)}${isSettled ? `||${isSettled}` : ""}`;
  const isSure = value.drift === CHAIN ? `!Number.isInteger(${edge})||${atTie}` : "true";
  w.guard(
    `${isWhole}?${isSure}:${factor}<1e100&&${w.call(isClearOfWhole, edge, `${size}/${factor}`)}`,
  );
  const whole = w.hold(wholeSource(w, mode, y));
  return places < 0 ? scaledOf(w.hold(`${whole}*${unit}`), "1") : scaledOf(whole, String(unit));
}
