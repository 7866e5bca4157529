"use client";
import { toastError } from "@/components/ui/toast";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, Compartment, type ChangeSpec, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { useEffect, useLayoutEffect, useRef, type ReactNode } from "react";
import type { CodeEditorProps } from "./code-editor";
import { diagnosticsOf, offsetIn } from "./diagnostics";
import { changingSetup, fixedSetup, loadLanguage } from "./setup";

const fromOutside = Annotation.define<true>();
const languageSlot = new Compartment();
const settingsSlot = new Compartment();

const PAUSE_MS = 1500;

function onTyping(report: (text: string, burst: number) => void): Extension {
  let [burst, lastKey] = [0, 0];
  return EditorView.updateListener.of(({ docChanged, transactions, state, startState }) => {
    if (!docChanged || transactions.some((each) => each.annotation(fromOutside))) return;
    const now = Date.now();
    if (now - lastKey > PAUSE_MS || state.doc.lines !== startState.doc.lines) burst = now;
    lastKey = now;
    report(state.doc.toString(), burst);
  });
}

/** Replaces only what differs, so that the cursor stays where it was after an undo. */
function difference(before: string, after: string): ChangeSpec {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shortest && before[head] === after[head]) head++;
  while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

export default function CodeMirror(props: CodeEditorProps): ReactNode {
  const { value, language, label, readOnly, placeholder, problems, reveal } = props;
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const latest = useRef(props);
  useLayoutEffect(() => {
    latest.current = props;
  });

  useLayoutEffect(() => {
    const reportEdits = onTyping((text, burst) => latest.current.onChange?.(text, burst));
    const slots = [languageSlot.of([]), settingsSlot.of([])];
    const view = new EditorView({
      parent: host.current ?? undefined,
      doc: latest.current.value,
      extensions: [fixedSetup(() => latest.current), slots, reportEdits],
    });
    editor.current = view;
    return () => view.destroy();
  }, []);

  useLayoutEffect(() => {
    const effects = settingsSlot.reconfigure(changingSetup(label, readOnly, placeholder));
    editor.current?.dispatch({ effects });
  }, [label, readOnly, placeholder]);

  useLayoutEffect(() => {
    const [shown, wanted] = [editor.current?.state.doc.toString(), value.replace(/\r\n?/g, "\n")];
    if (shown === undefined || shown === wanted) return;
    const changes = difference(shown, wanted);
    editor.current?.dispatch({ changes, annotations: fromOutside.of(true) });
  }, [value]);

  useEffect(() => {
    let wanted = true;
    loadLanguage(language, () => latest.current).then((loaded) => {
      if (wanted) editor.current?.dispatch({ effects: languageSlot.reconfigure(loaded) });
    }, toastError);
    return () => {
      wanted = false;
    };
  }, [language]);

  useEffect(() => {
    const view = editor.current;
    view?.dispatch(setDiagnostics(view.state, diagnosticsOf(view.state.doc, problems ?? [])));
  }, [problems]);

  useEffect(() => {
    const view = editor.current;
    if (!view || !reveal) return;
    const anchor = offsetIn(view.state.doc, reveal.line, reveal.column);
    view.dispatch({ selection: { anchor }, scrollIntoView: true });
    view.focus();
  }, [reveal]);

  return <div ref={host} className="flex min-h-0 flex-1 flex-col" />;
}
