import { snippetCompletion } from "@codemirror/autocomplete";
import { StreamLanguage, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { FUNCTIONS } from "@engine/expression/builtins/catalogue";
import { KEYWORDS, tokenize, type Token } from "@engine/expression/syntax/lexer";
import { tags } from "@lezer/highlight";
import { matchNames } from "./completion";

interface LineState {
  /** The rest of the line's tokens. */
  tokens: Token[];
  /** The quote of a text that an earlier line left open. */
  open: string;
}

const STYLES: Partial<Record<Token["type"], string>> = {
  comment: "comment",
  number: "number",
  string: "string",
  pattern: "regexp",
  keyword: "keyword",
  operator: "operator",
  name: "variableName",
};

function token(stream: StringStream, state: LineState): string | null {
  const shift = state.open.length;
  if (stream.sol()) {
    state.tokens = tokenize(state.open + stream.string).map((each) => ({
      ...each,
      start: each.start - shift,
      end: each.end - shift,
    }));
    state.open = "";
  }
  const at = state.tokens.findIndex(({ end }) => end > stream.pos);
  const next = state.tokens[at];
  if (!next || next.start > stream.pos) {
    stream.pos = next?.start ?? stream.string.length;
    return null;
  }
  stream.pos = next.end;
  if (next.type === "invalid" && /^['"]/.test(next.text)) state.open = next.text.charAt(0);
  if (state.open) return "string";
  const isCalled = next.type === "name" && state.tokens[at + 1]?.text === "(";
  return isCalled ? "callee" : (STYLES[next.type] ?? null);
}

const language = StreamLanguage.define<LineState>({
  name: "aviator",
  startState: () => ({ tokens: [], open: "" }),
  token,
  tokenTable: { callee: tags.function(tags.variableName) },
  languageData: { commentTokens: { line: "##" } },
});

const functions = FUNCTIONS.map(({ name, signature, description }) =>
  snippetCompletion(`${name}(\${})`, {
    label: name,
    detail: signature.startsWith(name) ? signature.slice(name.length) : signature,
    info: description,
  }),
);
const keywords = [...KEYWORDS].map((label) => ({ label, boost: -1 }));

/** Highlights with the engine's own lexer, and completes its functions. */
export const aviator: Extension = [
  language,
  language.data.of({ autocomplete: matchNames(() => [...functions, ...keywords]) }),
];
