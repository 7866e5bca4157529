import { LinearPattern, type Match } from "../../expression/patterns/linear";
import { refusePattern } from "../../expression/patterns/reader";
import { BACKTRACKS, translate } from "../../expression/patterns/translate";
import { located } from "../../expression/runtime/failure";
import { DrlError } from "../error";
import type { Heap } from "./heap";

const MAX_LENGTH = 2000;
const MAX_PROGRAM = 10_000;
const MAX_KEPT = 200;
const kept = new Map<string, LinearPattern>();

/** Patterns run in time linear in the text. */
export function compileRegex(source: string, heap?: Heap): LinearPattern {
  let regex = kept.get(source);
  if (regex) return regex;
  const refusal = (why: string): DrlError =>
    new DrlError("invalid", `The regular expression "${source.slice(0, 60)}" ${why}.`);
  if (source.length > MAX_LENGTH) throw refusal(`is longer than ${MAX_LENGTH} characters`);
  try {
    const shape = translate(source);
    if (shape.needsBacktracking) refusePattern(BACKTRACKS);
    regex = new LinearPattern(shape);
  } catch (error) {
    const { reason } = located(error);
    throw refusal(`is invalid: ${reason.replace(/^This pattern/, "it").slice(0, 120)}`);
  }
  heap?.spend(100 + 10 * regex.size);
  if (regex.size > MAX_PROGRAM) throw refusal("repeats too much. Use smaller counts");
  if (kept.size >= MAX_KEPT) kept.clear();
  kept.set(source, regex);
  return regex;
}

/** The pattern, once the run has paid for one pass of it over the text. */
export function regexFor(source: string, text: string, heap: Heap): LinearPattern {
  const regex = compileRegex(source, heap);
  heap.spend(2 + (text.length * regex.size) / 32);
  return regex;
}

export function matchesWhole(text: string, source: string, heap: Heap): boolean {
  return regexFor(source, text, heap).test(text);
}

/** Every search may read the rest of the text, so each is paid for. */
function* searches(text: string, source: string, heap: Heap): Generator<Match> {
  for (const match of regexFor(source, text, heap).all(text)) {
    regexFor(source, text.slice(match.end), heap);
    yield match;
  }
}

export function splitByRegex(text: string, source: string, heap: Heap): string[] {
  const parts: string[] = [];
  let from = 0;
  for (const match of searches(text, source, heap)) {
    if (match.end === 0) continue;
    parts.push(text.slice(from, match.start));
    from = match.end;
  }
  if (parts.length === 0) return [text];
  parts.push(text.slice(from));
  return parts.slice(0, parts.findLastIndex((part) => part !== "") + 1);
}

export function replaceByRegex(
  text: string,
  [source, replacement]: [string, string],
  heap: Heap,
  once: boolean,
): string {
  let [result, from] = ["", 0];
  for (const match of searches(text, source, heap)) {
    let length = result.length + replacement.length;
    result += text.slice(from, match.start);
    result += replacement.replace(/\\(.)|\$(\d)/gs, (whole, escaped?: string, group?: string) => {
      if (Number(group) >= match.groups.length) return whole;
      const part = escaped ?? match.groups[Number(group)] ?? "";
      heap.allow((length += part.length), 0);
      return part;
    });
    heap.spend(replacement.length);
    heap.allow(result.length, 0);
    from = match.end;
    if (once) break;
  }
  return result + text.slice(from);
}
