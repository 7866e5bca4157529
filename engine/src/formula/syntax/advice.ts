import { clipped } from "../../words";
import type { Token } from "./lexer";

type Advice = [reason: string, hint: string];

const DOUBLE_QUOTES = 'Put text in straight double quotes, as in "gold".';

/** What people bring from other languages and from word processors. */
const STRAYS: Record<string, string> = {
  "==": "Compare with a single =.",
  "!=": "Write <> for “is not”.",
  "≠": "Write <> for “is not”.",
  "!": "Write NOT(…). Formulas read facts, and have no sheets to refer to.",
  "&&": "Write AND(first, second).",
  "||": "Write OR(first, second).",
  "=>": "Write >= for “at least”.",
  "≥": "Write >= for “at least”.",
  "=<": "Write <= for “at most”.",
  "≤": "Write <= for “at most”.",
  "**": "Write ^ for a power.",
  "×": "Multiply with *.",
  "÷": "Divide with /.",
  ":": "Formulas have no cell ranges: name a list of facts. For a time, write TIME(9, 30, 0).",
  "[": "Close it with ].",
  "'": DOUBLE_QUOTES,
  "“": DOUBLE_QUOTES,
  "„": DOUBLE_QUOTES,
  "‘": DOUBLE_QUOTES,
};

function forStray(text: string): Advice {
  if (text.startsWith('"')) return ["This text is never closed", 'End it with ".'];
  const hint = /\p{Sc}/u.test(text) ? "Write the amount without its currency sign." : STRAYS[text];
  return [`A formula cannot have “${text}” here`, hint ?? "Remove it, or put it in double quotes."];
}

/** For a token that stands where a value should. */
export function forMissingValue({ type, text }: Token): Advice {
  if (type === "stray") return forStray(text);
  const hint = "Add a number, a text in quotes, a fact or a function.";
  return [
    type === "end" ? "The formula stops too early" : `A value is missing before “${text}”`,
    hint,
  ];
}

/** For a token that follows a whole value, where `closer` or an operator should. */
export function forMissingOperator({ type, text }: Token, before: Token, closer: string): Advice {
  if (type === "stray") return forStray(text);
  if (type === "end") return ["A bracket is never closed", `Add ${closer} where it ends.`];
  if (text === ")" || text === "}") {
    return [`This ${text} closes nothing`, "Remove it, or add the bracket that opens it."];
  }
  if (text === "," || text === ";") {
    const hint = "Write numbers as 1234.5. Only a function's arguments have commas between them.";
    return [`A formula cannot have “${text}” here`, hint];
  }
  const reason = `Something is missing before “${clipped(text, 40)}”`;
  if (/^(and|or)$/i.test(text)) return [reason, `Write ${text.toUpperCase()}(first, second).`];
  if (type === "name" && before.type === "name") {
    const hint = "Check its spelling, or put an operator such as * between two facts.";
    return [`There is no fact called “${clipped(`${before.text} ${text}`, 80)}”`, hint];
  }
  if (before.text === "%") return [reason, "% means per cent. For a remainder, write MOD(a, b)."];
  return [
    reason,
    "Put an operator such as * or & between two values, or a comma between arguments.",
  ];
}
