import { Pattern } from "../../expression/patterns/pattern";
import { folded } from "./compare";

const PIECE = /~[*?~]|./gsu;

export function hasWildcards(text: string): boolean {
  return /[*?]/.test(text) && (text.match(PIECE) ?? []).some((piece) => /^[*?]$/.test(piece));
}

/** The text that is meant where there are no wildcards: `~*` is a star. */
export function unescaped(text: string): string {
  return text.replace(/~([*?~])/g, "$1");
}

/** For folded text. `*` is any run of characters, and `?` is any one. */
export function wildcardPattern(text: string): Pattern {
  const source = folded(text).replace(PIECE, (piece) => {
    if (piece === "*" || piece === "?") return piece === "*" ? ".*" : ".";
    return unescaped(piece).replace(/[\\^$.*+?()[\]{}|]/, "\\$&");
  });
  return Pattern.compile(`(?s)${source}`, "match");
}
