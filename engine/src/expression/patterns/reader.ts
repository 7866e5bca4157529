import { fail } from "../runtime/failure";
import {
  between,
  complement,
  foldCase,
  namedSet,
  SHORTHANDS,
  union,
  type CharSet,
} from "./char-set";

const CONTROLS = new Map([
  ["t", 9],
  ["n", 10],
  ["f", 12],
  ["r", 13],
  ["a", 7],
  ["e", 27],
]);
const MAX_CLASS_NESTING = 20;

export function refusePattern(reason: string, hint?: string): never {
  fail(`This pattern ${reason}`, { as: "IllegalArgumentException", hint });
}

/** The platform's own expression for a translated pattern, which also checks what is left to check. */
export function wholeText(source: string): RegExp {
  try {
    return new RegExp(`^(?:${source})$`, "u");
  } catch (error) {
    const detail = error instanceof Error ? error.message.replace(/^.*\/u: /s, "") : "";
    refusePattern(`is not valid (${detail})`);
  }
}

export function inverse(set: CharSet): CharSet {
  return (
    complement(set) ?? refusePattern("combines Unicode classes in a way that is not supported")
  );
}

/** Reads the characters and classes of a pattern in Java's syntax. */
export class PatternReader {
  /** The letters of the flags that are on, such as `i` after `(?i)`. */
  flags = "";
  private rest: string;

  constructor(source: string) {
    // Quoted stretches are spelled out first, so that nothing else need know of them.
    this.rest = source.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (escape, quoted?: string) =>
      quoted === undefined ? escape : quoted.replace(/[ -/:-@[-`{-~]/g, "\\$&"),
    );
  }

  get isDone(): boolean {
    return !this.rest;
  }

  /** Takes what an anchored pattern matches here. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    const match = pattern.exec(this.rest) ?? undefined;
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  folded(set: CharSet): CharSet {
    return this.flags.includes("i") ? foldCase(set, this.flags.includes("u")) : set;
  }

  /** One character, or one escape that stands for a class. */
  character(): number | CharSet {
    if (this.take(/^\\/)) return this.escape();
    return this.take(/^[^]/u)?.[0].codePointAt(0) ?? refusePattern("has a [ that is never closed");
  }

  /** What follows `[` or `[^`, up to its `]`. */
  classBody(depth = 0): CharSet {
    if (depth > MAX_CLASS_NESTING) refusePattern("nests classes too deep");
    const members: CharSet[] = [];
    do {
      if (members.length && this.take(/^&&/)) {
        return inverse(union([inverse(union(members)), inverse(this.classBody(depth + 1))]));
      }
      members.push(this.classMember(depth));
    } while (!this.take(/^\]/));
    return union(members);
  }

  private classMember(depth: number): CharSet {
    if (this.take(/^\[\^/)) return inverse(this.classBody(depth + 1));
    if (this.take(/^\[/)) return this.classBody(depth + 1);
    const low = this.character();
    if (typeof low !== "number") return low;
    const high = this.take(/^-(?![[\]])/) ? this.character() : low;
    if (typeof high !== "number" || high < low) refusePattern("has a range that runs backwards");
    return this.folded(between(low, high));
  }

  private escape(): number | CharSet {
    const pair = this.take(/^u(d[89ab][\da-f]{2})\\u(d[c-f][\da-f]{2})/i);
    if (pair)
      return (
        String.fromCharCode(...pair.slice(1).map((unit) => parseInt(unit, 16))).codePointAt(0) ?? 0
      );
    const hex = this.take(
      /^(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|x\{((?:10|0?[\da-fA-F])?[\da-fA-F]{1,4})\})/,
    );
    if (hex) return parseInt(hex[1] ?? hex[2] ?? hex[3] ?? "", 16);
    const octal = this.take(/^0[0-3]?[0-7]{1,2}/);
    if (octal) return parseInt(octal[0], 8);
    const control = this.take(/^c[A-Z]/);
    if (control) return control[0].charCodeAt(1) ^ 64;
    const property = this.take(/^([pP])(?:\{([^}]*)\}|([A-Z]))/);
    const letter = property?.[1] ?? this.take(/^[^]/u)?.[0] ?? refusePattern("ends in a backslash");
    const set = property
      ? namedSet(property[2] ?? property[3] ?? "")
      : SHORTHANDS.get(letter.toLowerCase());
    if (set) return /[a-z]/.test(letter) ? this.folded(set) : inverse(set);
    if (!/[A-Za-z\d]/.test(letter)) return letter.codePointAt(0) ?? 0;
    return (
      CONTROLS.get(letter) ?? refusePattern(`has an unknown escape \\${property?.[0] ?? letter}`)
    );
  }
}
