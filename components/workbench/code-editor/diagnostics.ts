import type { Diagnostic } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { CodeProblem } from "./code-editor";

export function offsetIn(text: Text, line: number, column = 1): number {
  const { from, to } = text.line(Math.min(Math.max(line, 1), text.lines));
  return Math.min(from + Math.max(column, 1) - 1, to);
}

/** Underlines the word at each problem's place, or its whole line when it has no column. */
export function diagnosticsOf(text: Text, problems: readonly CodeProblem[]): Diagnostic[] {
  return problems.flatMap(({ message, severity, line, column, start, end }) => {
    if (start !== undefined && end !== undefined) {
      return end <= text.length ? { from: start, to: end, message, severity } : [];
    }
    if (line === undefined) return [];
    const at = offsetIn(text, line, column);
    const rest = text.sliceString(at, text.lineAt(at).to);
    const word = column === undefined ? rest : (/^[\p{L}\p{N}_$.]+|^./u.exec(rest)?.[0] ?? "");
    // A problem at the very end is shown under the last character.
    const from = word ? at : Math.max(text.lineAt(at).from, at - 1);
    return { from, to: at + word.length, message, severity };
  });
}
