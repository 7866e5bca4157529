import { StreamLanguage, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";

const KEYWORDS = new Set(
  `package import global dialect declare function rule when then end salience enabled not exists
  and or forall eval from collect accumulate in matches contains memberOf this new if else for
  return insert insertLogical update delete retract modify true false null`.split(/\s+/),
);

const PIECES: [RegExp, string][] = [
  [/^\/\/.*/, "comment"],
  [/^"(?:[^"\\]|\\.)*"?|^'(?:[^'\\]|\\.)*'?/, "string"],
  [/^\d[\d_.]*\w*/, "number"],
  [/^(no-loop|lock-on-active|auto-focus|\w+-group|date-(effective|expires))\b|^@\w+/, "keyword"],
];

function token(stream: StringStream, state: { inComment: boolean }): string | null {
  if (state.inComment || stream.match("/*")) {
    state.inComment = !stream.match(/^.*?\*\//);
    if (state.inComment) stream.skipToEnd();
    return "comment";
  }
  const piece = PIECES.find(([pattern]) => stream.match(pattern));
  if (piece) return piece[1];
  if (!stream.match(/^[\p{L}_$][\p{L}\p{N}_$]*/u)) {
    stream.next();
    return null;
  }
  const word = stream.current();
  if (KEYWORDS.has(word) && stream.string[stream.start - 1] !== ".") return "keyword";
  return /^\p{Lu}/u.test(word) ? "typeName" : null;
}

export const drl: Extension = StreamLanguage.define({
  name: "drl",
  startState: () => ({ inComment: false }),
  token,
  languageData: { commentTokens: { line: "//", block: { open: "/*", close: "*/" } } },
});
