import { RE2JS } from "re2js";
import { refusePattern } from "../../expression/patterns/reader";
import { BACKTRACKS, translate } from "../../expression/patterns/translate";
import { located } from "../../expression/runtime/failure";
import { DrlError } from "../error";
import type { Heap } from "./heap";

const MAX_LENGTH = 2000;
const MAX_PROGRAM = 10_000;
const MAX_KEPT = 200;
const kept = new Map<string, RE2JS>();

/** Patterns run on RE2, in time linear in the text. */
export function compileRegex(source: string, heap?: Heap): RE2JS {
  let regex = kept.get(source);
  if (regex) return regex;
  const refusal = (why: string): DrlError =>
    new DrlError("invalid", `The regular expression "${source.slice(0, 60)}" ${why}.`);
  if (source.length > MAX_LENGTH) throw refusal(`is longer than ${MAX_LENGTH} characters`);
  try {
    const linear = translate(source, "linear");
    if (linear.needsBacktracking) refusePattern(BACKTRACKS);
    regex = RE2JS.compile(linear.source);
  } catch (error) {
    const { reason } = located(error);
    throw refusal(`is invalid: ${reason.replace(/^This pattern/, "it").slice(0, 120)}`);
  }
  heap?.spend(100 + 10 * regex.programSize());
  if (regex.programSize() > MAX_PROGRAM) throw refusal("repeats too much. Use smaller counts");
  if (kept.size >= MAX_KEPT) kept.clear();
  kept.set(source, regex);
  return regex;
}

/** The pattern, once the run has paid for one pass of it over the text. */
export function regexFor(source: string, text: string, heap: Heap): RE2JS {
  const regex = compileRegex(source, heap);
  heap.spend(2 + (text.length * regex.programSize()) / 32);
  return regex;
}

export function matchesWhole(text: string, source: string, heap: Heap): boolean {
  return regexFor(source, text, heap).testExact(text);
}

/** Every search may read the rest of the text, so each is paid for. */
function* searches(
  text: string,
  source: string,
  heap: Heap,
): Generator<ReturnType<RE2JS["matcher"]>> {
  const matcher = regexFor(source, text, heap).matcher(text);
  while (matcher.find()) {
    regexFor(source, text.slice(matcher.end()), heap);
    yield matcher;
  }
}

export function splitByRegex(text: string, source: string, heap: Heap): string[] {
  const parts: string[] = [];
  let from = 0;
  for (const match of searches(text, source, heap)) {
    if (match.end() === 0) continue;
    parts.push(text.slice(from, match.start()));
    from = match.end();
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
    result += text.slice(from, match.start());
    result += replacement.replace(/\\(.)|\$(\d)/gs, (whole, escaped?: string, group?: string) => {
      if (Number(group) > match.groupCount()) return whole;
      const part = escaped ?? match.group(Number(group)) ?? "";
      heap.allow((length += part.length), 0);
      return part;
    });
    heap.spend(replacement.length);
    heap.allow(result.length, 0);
    from = match.end();
    if (once) break;
  }
  return result + text.slice(from);
}
