import {
  callAt,
  suggestionsAt,
  type OpenCall,
  type Suggestion,
} from "@/lib/domain/formulas/assist";
import { piecesOf, type Piece } from "@/lib/domain/formulas/pieces";
import { workedExample } from "@/lib/domain/formulas/reference/reference";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { typeLabel } from "@/lib/domain/rules/facts/labels";
import { snippet, type Completion, type CompletionSource } from "@codemirror/autocomplete";
import { EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView, showTooltip, type Tooltip } from "@codemirror/view";
import { parameterText } from "@engine/formula/check-call";

type Facts = () => readonly Fact[];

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

function completionOf(suggestion: Suggestion): Completion {
  if ("help" in suggestion) {
    const { name, summary } = suggestion.help;
    return { label: name, detail: summary, apply: snippet(`${suggestion.insert}\${})`) };
  }
  const { fact, insert } = suggestion;
  return {
    label: insert.replace(/^\[(.*)\]$/, "$1"),
    detail: typeLabel({ type: "text", ...fact }),
    apply: (view, _, from, to) => {
      // The editor closed the bracket when it was opened.
      const isClosed =
        view.state.sliceDoc(from, from + 1) + view.state.sliceDoc(to, to + 1) === "[]";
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

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function callCard({ help, parameter }: OpenCall): HTMLElement {
  const parameters = help.signature.parameters.flatMap((_, at) => {
    const text = parameterText(help.signature, at);
    return [
      at > 0 ? ", " : "",
      at === parameter ? element("strong", "text-accent-ink", text) : text,
    ];
  });
  const card = element(
    "div",
    "cm-call pointer-events-none px-2.5 py-1.5 text-xs",
    element("p", "font-mono", `${help.name}(`, ...parameters, ")"),
    element("p", "mt-1", help.summary),
    element("p", "text-muted", workedExample(help)),
  );
  card.role = "tooltip";
  return card;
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
