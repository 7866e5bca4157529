import { StreamLanguage, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

const KEYWORDS =
  /^(?:and|or|not|in|between|if|then|else|for|return|some|every|satisfies|function|instance|of|true|false|null)$/;

function token(stream: StringStream): string | null {
  if (stream.match(/^\/\/.*/)) return "comment";
  if (stream.match(/^"(?:[^"\\]|\\.)*"?|^'[^']*'/)) return "string";
  if (stream.match(/^`[^`]*`?/)) return "variableName";
  if (stream.match(/^\d+(?:\.\d+)?/)) return "number";
  if (stream.match(/^[\p{L}_$][\p{L}\p{N}_$']*/u)) {
    if (KEYWORDS.test(stream.current())) return "keyword";
    return stream.peek() === "(" ? "callee" : "variableName";
  }
  return /[-+*/<>=!]/.test(stream.next() ?? "") ? "operator" : null;
}

/** FEEL and ZEN look alike enough to share their colours. */
export const dialect: Extension = StreamLanguage.define({
  name: "dialect",
  token,
  tokenTable: { callee: tags.function(tags.variableName) },
});
