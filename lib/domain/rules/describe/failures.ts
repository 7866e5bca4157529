import type { Fact } from "../facts/fact";
import { factInWords } from "./values";

const MISSING =
  /The fact (.+?) is missing( in item \d+)? \(line \d+, column \d+\)\. Check its name,/;

/** A run's error for people. The engine knows only paths, and counts columns in the stored text. */
export function failureInWords(error: string, facts?: readonly Fact[]): string {
  return error.replace(
    MISSING,
    (_, path: string, item = "") => `${factInWords(path, facts)} has no value${item}. Give it one,`,
  );
}
