import { DIALECT_TRAITS } from "@/lib/domain/rules/dialects/dialects";
import { ifNotIn, type Completion, type CompletionSource } from "@codemirror/autocomplete";
import { quotePath } from "@engine/expression/syntax/quote";
import type { CodeEditorProps } from "./code-editor";

const NAME = /[\p{L}_$][\p{L}\p{N}\p{M}_$.]*/u;
const NAME_BEFORE = new RegExp(`${NAME.source}$`, "u");
const WHOLE_NAME = new RegExp(`^${NAME.source}$`, "u");
const NOT_CODE = ["string", "comment", "String", "LineComment", "BlockComment"];

/** Completes dotted names in any script, outside texts and comments. */
export function matchNames(options: () => readonly Completion[]): CompletionSource {
  return ifNotIn(NOT_CODE, ({ state, pos, explicit }) => {
    const before = state.sliceDoc(Math.max(state.doc.lineAt(pos).from, pos - 200), pos);
    const typed = NAME_BEFORE.exec(before)?.[0] ?? "";
    if (!typed && !explicit) return null;
    return { from: pos - typed.length, options: options(), validFor: WHOLE_NAME };
  });
}

/** A fact is found by its path or its label, and inserted as source that reads it. */
export function ownCompletions(props: CodeEditorProps): Completion[] {
  const { facts = [], completions = [], language } = props;
  // Formulas complete by label, in their own way.
  if (language === "formula") return [];
  const spell = (path: string): string => {
    if (language === "feel" || language === "zen") return DIALECT_TRAITS[language].fact(path);
    return language === "aviator" ? quotePath(path) : path;
  };
  const ofFacts = facts.map(({ path, label }) => ({
    label: `${path} ${label}`,
    displayLabel: path,
    detail: label,
    apply: spell(path),
    boost: 50,
  }));
  return [...ofFacts, ...completions];
}
