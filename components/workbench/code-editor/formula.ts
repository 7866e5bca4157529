import { callAt, suggestionsAt, type Suggestion } from "@/lib/domain/formulas/assist";
import { piecesOf, type Piece } from "@/lib/domain/formulas/pieces";
import type { NamedFact } from "@/lib/domain/formulas/labels";
import { snippet, type Completion, type CompletionSource } from "@codemirror/autocomplete";
import { EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView, showTooltip, type Tooltip } from "@codemirror/view";
import { callCard } from "../formula-editor/call-card";

type Facts = () => readonly NamedFact[];

const CLASSES: Partial<Record<Piece["kind"], string>> = {
  function: "text-accent-ink",
  number: "text-warning",
  boolean: "text-warning",
  text: "text-success",
};
const LISTED_FACT = "rounded-sm bg-accent-soft py-px";

function highlighting(facts: Facts): Extension {
  return EditorView.decorations.of(({ state }) => {
    const marks = piecesOf(state.doc.toString(), facts()).flatMap(({ kind, start, end, facts }) => {
      const name = facts?.length === 1 ? LISTED_FACT : CLASSES[kind];
      return name ? Decoration.mark({ class: name }).range(start, end) : [];
    });
    return Decoration.set(marks);
  });
}

function completionOf({ label, detail, insert }: Suggestion): Completion {
  if (insert.endsWith("(")) return { label, detail, apply: snippet(`${insert}\${})`) };
  return {
    label,
    detail,
    apply: (view, _, from, to) => {
      // The editor closed the bracket when it was opened.
      const isClosed =
        view.state.sliceDoc(from, to).includes("[") && view.state.sliceDoc(to, to + 1) === "]";
      const changes = { from, to: to + Number(isClosed), insert };
      view.dispatch({
        changes,
        selection: { anchor: from + insert.length },
        userEvent: "input.complete",
      });
    },
  };
}

function completing(facts: Facts): Extension {
  const autocomplete: CompletionSource = ({ state, pos, explicit }) => {
    const found = suggestionsAt(state.doc.toString(), pos, facts(), explicit);
    return found
      ? { from: found.from, options: found.options.map(completionOf), filter: false }
      : null;
  };
  return EditorState.languageData.of(() => [{ autocomplete }]);
}

/** Above the formula, since completions open below it. */
function argumentHelp(facts: Facts): Extension {
  const tooltip = showTooltip.compute(["doc", "selection"], (state): Tooltip | null => {
    const call = callAt(state.doc.toString(), state.selection.main.head, facts());
    if (!call) return null;
    return {
      pos: 0,
      above: true,
      create: () => ({ dom: callCard(call), offset: { x: -10, y: 10 } }),
    };
  });
  return [tooltip, EditorView.theme({ "&:not(.cm-focused) .cm-call": { display: "none" } })];
}

/** Formulas with facts by their labels. `facts` gives the latest ones. */
export function formula(facts: Facts): Extension {
  return [highlighting(facts), completing(facts), argumentHelp(facts)];
}
