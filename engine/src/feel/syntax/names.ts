const START = String.raw`\p{L}_?\p{Extended_Pictographic}`;
const PART = String.raw`${START}\p{N}\p{M}'’·\u200c\u200d`;

export const WORD = new RegExp(`[${START}][${PART}]*`, "uy");
/** A further word of a name, which no keyword can be. */
const NEXT_WORD = String.raw`\s+(?!(?:and|or|in|between|then|else|return|satisfies|instance\s+of)(?![${PART}]))[${PART}]+`;
export const WORDS = new RegExp(`${WORD.source}(?:${NEXT_WORD})*`, "uy");
/** Where a name is given its meaning, it may also have signs and keywords in it. */
export const LOOSE_NAME = `[${START}][${PART}\\s./+*-]{0,300}?`;
export const QUOTED_NAME = "`(?:[^`\\\\]|\\\\.)*`";
export const WORD_END = `(?![${PART}])`;

const PIECES = new RegExp(`[${PART}]+|\\S`, "gu");
const ENDS_IN_WORD = new RegExp(`[${PART}]$`, "u");
const ONE_WORD = new RegExp(`^${WORD.source}$`, "u");
const PLAIN = new RegExp(`^${WORDS.source}$`, "u");
const RESERVED = /^(?:if|for|some|every|function|true|false|null|not)(?: |$)/;

/** The name that a piece of source spells. */
export function nameIn(text: string): string {
  if (text.startsWith("`")) return text.slice(1, -1).replace(/\\(.)/g, "$1");
  return text.trim().replace(/\s+/g, " ");
}

/** True if it reads as one name even where it is not declared. */
export function isPlainName(name: string): boolean {
  return PLAIN.test(name) && !RESERVED.test(name) && name === nameIn(name);
}

/** Source for a name. */
export function nameText(name: string): string {
  return isPlainName(name) ? name : `\`${name.replace(/[`\\]/g, "\\$&")}\``;
}

/** Finds a name in source, however it is spaced. */
export function namePattern(name: string): string {
  const pieces = name.match(PIECES) ?? [];
  const parts = pieces.map((piece, at) => {
    const isWord = ENDS_IN_WORD.test(piece);
    const gap = at === 0 ? "" : isWord && ENDS_IN_WORD.test(pieces[at - 1]!) ? "\\s+" : "\\s*";
    return gap + piece.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  });
  return parts.join("") + (ENDS_IN_WORD.test(name) ? WORD_END : "");
}

/** Neither the end of a longer word nor what follows a path's dot. */
export const NOT_A_MEMBER = String.raw`(?<![\p{L}\p{N}_]|(?<!\.)\.)`;

/** True if the name may be used in the source. It errs towards yes. */
export function mentions(source: string, name: string): boolean {
  const [first = ""] = /^[\p{L}\p{N}_]+|^\S/u.exec(name) ?? [];
  if (!first || !source.includes(first)) return false;
  return new RegExp(NOT_A_MEMBER + namePattern(name), "u").test(source);
}

/** FEEL's names may hold spaces, signs and keywords, so only those in scope tell where one ends. */
export class KnownNames {
  private readonly byFirst = new Map<string, Map<string, RegExp | undefined>>();

  constructor(private readonly outer?: KnownNames) {}

  add(name: string): void {
    if (ONE_WORD.test(name) || /^[\d.\s]*$|^["([{-]/.test(name)) return;
    const names = this.byFirst.get(name[0]!) ?? new Map<string, RegExp | undefined>();
    this.byFirst.set(name[0]!, names.set(name, names.get(name)));
  }

  /** The longest that stands at this place. */
  at(source: string, start: number): { name: string; end: number } | undefined {
    let best = this.outer?.at(source, start);
    const names = this.byFirst.get(source[start] ?? "");
    for (const [name, made] of names ?? []) {
      const pattern = made ?? new RegExp(namePattern(name), "uy");
      names?.set(name, pattern);
      pattern.lastIndex = start;
      if (pattern.test(source) && pattern.lastIndex >= (best?.end ?? 0))
        best = { name, end: pattern.lastIndex };
    }
    return best;
  }
}
