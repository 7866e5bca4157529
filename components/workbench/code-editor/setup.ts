import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { EditorState, Prec, type Extension } from "@codemirror/state";
import { EditorView, keymap, placeholder, tooltips } from "@codemirror/view";
import { basicSetup } from "@uiw/react-codemirror";
import type { CodeEditorProps, CodeLanguage } from "./code-editor";
import { matchNames, ownCompletions } from "./completion";
import { theme } from "./theme";

export async function loadLanguage(
  language: CodeLanguage,
  props: () => CodeEditorProps,
): Promise<Extension> {
  if (language === "formula") return (await import("./formula")).formula(() => props().facts ?? []);
  if (language === "aviator") return (await import("./aviator")).aviator;
  if (language === "feel" || language === "zen") return (await import("./dialect")).dialect;
  if (language === "json") return (await import("@codemirror/lang-json")).json();
  if (language === "javascript") return (await import("@codemirror/lang-javascript")).javascript();
  return language();
}

function sharedHistory(props: () => CodeEditorProps): Extension {
  const run = (action: "undo" | "redo") => (): boolean => {
    props()[action]?.();
    return true;
  };
  // Some keyboards report Shift+Z as a small z, so the Shift key itself decides.
  const keydown = (event: KeyboardEvent): boolean =>
    (event.ctrlKey || event.metaKey) && event.shiftKey && event.key === "z" && run("redo")();
  return [
    Prec.highest(EditorView.domEventHandlers({ keydown })),
    keymap.of([
      { key: "Mod-z", run: run("undo"), shift: run("redo") },
      { key: "Mod-y", run: run("redo") },
    ]),
  ];
}

/** What an editor keeps for life. `props` gives the latest ones. */
export function fixedSetup(props: () => CodeEditorProps): Extension {
  const { lineNumbers = false, undo } = props();
  const autocomplete = matchNames(() => ownCompletions(props()));
  return [
    basicSetup({
      lineNumbers,
      history: !undo,
      historyKeymap: !undo,
      autocompletion: false,
      foldGutter: false,
      drawSelection: false,
      allowMultipleSelections: false,
      highlightActiveLine: false,
      highlightActiveLineGutter: false,
      highlightSelectionMatches: false,
      syntaxHighlighting: false,
    }),
    undo ? sharedHistory(props) : [],
    autocompletion({ icons: false }),
    Prec.high(keymap.of([{ key: "Tab", run: acceptCompletion }])),
    EditorState.languageData.of(() => [{ autocomplete }]),
    EditorView.lineWrapping,
    tooltips({ position: "fixed" }),
    theme,
  ];
}

export function changingSetup(label: string, readOnly = false, hint = ""): Extension {
  return [
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    EditorState.readOnly.of(readOnly),
    hint ? placeholder(hint) : [],
  ];
}
