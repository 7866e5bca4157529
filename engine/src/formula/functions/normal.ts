import { spend } from "../../expression/runtime/run";
import { demand } from "../values/errors";
import { approximate } from "../values/numbers";
import { numberFunction } from "./define";
import { BOOLEAN, FLOAT } from "./parameters";

const TERMS = 200;
/** Beyond this many deviations the series loses digits, and the continued fraction is quick. */
const TAIL = 2;
const FARTHEST = 40;
const HALVINGS = 64;

function density(z: number): number {
  return Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
}

/** The share of a standard normal distribution that lies below `z`. */
function shareBelow(z: number): number {
  spend(TERMS / 16);
  const size = Math.abs(z);
  let nested = size < TAIL ? 1 : size;
  for (let term = TERMS; term > 0; term--) {
    nested = size < TAIL ? 1 + (nested * z * z) / (2 * term + 1) : size + term / nested;
  }
  if (size < TAIL) return 0.5 + density(z) * z * nested;
  return z < 0 ? density(z) / nested : 1 - density(z) / nested;
}

function deviationsAt(share: number): number {
  demand(share > 0 && share < 1, "The probability must be between 0 and 1");
  if (share >= 0.5) return share === 0.5 ? 0 : -deviationsAt(1 - share);
  let [low, high] = [-FARTHEST, 0];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (low + high) / 2;
    if (shareBelow(middle) < share) low = middle;
    else high = middle;
  }
  return high;
}

function distribution(x: number, mean: number, deviation: number, isCumulative = true): number {
  demand(deviation > 0, "The deviation must be above zero");
  const z = (x - mean) / deviation;
  return approximate(isCumulative ? shareBelow(z) : density(z) / deviation);
}

function inverse(share: number, mean = 0, deviation = 1): number {
  demand(deviation > 0, "The deviation must be above zero");
  return approximate(mean + deviation * deviationsAt(share));
}

export const NORMAL = [
  numberFunction(
    "NORM.DIST(x, mean, deviation, cumulative)",
    [FLOAT, FLOAT, FLOAT, BOOLEAN],
    distribution,
  ),
  numberFunction("NORM.S.DIST(z, cumulative?)", [FLOAT, BOOLEAN], (z, isCumulative) =>
    distribution(z, 0, 1, isCumulative),
  ),
  numberFunction("NORM.INV(probability, mean, deviation)", [FLOAT, FLOAT, FLOAT], inverse),
  numberFunction("NORM.S.INV(probability)", [FLOAT], inverse),
];
