"use client";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Skeleton } from "@/components/ui/skeleton";
import { useSubmit } from "@/components/ui/use-submit";
import { pathsOf } from "@/lib/domain/rules/clients/leaf-keys";
import { nodeTitle } from "@/lib/domain/rules/describe/describe-node";
import { inputsOf, leavesAmong, type FactInput } from "@/lib/domain/rules/facts/rule-facts";
import { readJsonObject } from "@/lib/domain/typed/json";
import { isOwnLeaf } from "@engine/leaves/catalog";
import { nodesUnder } from "@engine/tree/walk";
import { Play } from "lucide-react";
import { useMemo, useRef, type KeyboardEvent, type ReactNode } from "react";
import { useEditor, useEditorStore } from "../editor/editor-context";
import { FactsForm, firstInput, type FactsInput } from "../facts/facts-form";
import { useFacts } from "../facts/use-facts";
import { useCalledRules } from "../inspector/use-called-rules";
import { useLeafCatalog } from "../inspector/use-leaf-catalog";
import { useWording } from "../inspector/use-wording";
import { sendTry } from "./send-try";
import { TargetPicker } from "./target-picker";
import { TryResult } from "./try-result";
import { keepTried, useTried, useTryInputs, useTryTargets } from "./try-store";

const ANSWER_HEIGHT = 220;
const NOT_SAVED =
  "Your latest edits are not saved yet, so they cannot be tried. Try again once they are.";

function StartingPoint({ id }: { id: number }): ReactNode {
  const node = useEditor((state) => state.draft.nodes.get(id));
  const tryNode = useEditor((state) => state.tryNode);
  const wording = useWording(useEditor((state) => state.app));
  const whole = (
    <Button size="sm" onClick={() => tryNode(null)}>
      Try the whole rule
    </Button>
  );
  return (
    <Callout tone="accent" title="Trying one part" action={whole}>
      <bdi className="line-clamp-2">{node && nodeTitle(node, wording)}</bdi>
    </Callout>
  );
}

function submitOnShortcut(event: KeyboardEvent<HTMLFormElement>): void {
  const isHere = event.currentTarget.contains(event.target as Node);
  if (!isHere || event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  event.stopPropagation();
  event.currentTarget.requestSubmit();
}

/** Scrolls only when the answer would otherwise be out of sight, below a long form. */
function showResult(result: HTMLElement | null): void {
  const isLow = result && result.getBoundingClientRect().top > window.innerHeight - ANSWER_HEIGHT;
  if (isLow) result.scrollIntoView({ block: "start" });
}

function hintOf(target: string, isRunning: boolean): string {
  if (!target) return "Runs your draft. Nothing is published.";
  return isRunning ? "Waiting for the client…" : "Nothing is published.";
}

/** The facts that a run from this node reads, and whether it meets an application's own leaf. */
function useNeeds(from: number | null): { wanted: FactInput[]; needsClient: boolean } {
  const { rule, nodes } = useEditor((state) => state.draft);
  const catalog = useLeafCatalog(useEditor((state) => state.app));
  const called = useCalledRules();
  return useMemo(() => {
    const own = nodesUnder([from ?? rule.root], (id) => nodes.get(id));
    const all = [...own, ...(called?.nodes.values() ?? [])];
    return {
      wanted: inputsOf(all, (node) => pathsOf(node, catalog)),
      needsClient: leavesAmong(all).some(({ leaf }) => isOwnLeaf(leaf)),
    };
  }, [from, rule.root, nodes, called, catalog]);
}

/** Runs the draft on typed facts, and explains what it did. */
export function TryPanel(): ReactNode {
  const store = useEditorStore();
  const app = useEditor((state) => state.app);
  const { rule, nodes } = useEditor((state) => state.draft);
  const from = useEditor(({ tryFrom }) =>
    tryFrom !== null && nodes.has(tryFrom) ? tryFrom : null,
  );
  const { samples, loaded } = useFacts(app);
  const tried = useTried();
  const result = useRef<HTMLDivElement>(null);
  const target = useTryTargets((targets) => targets[app]) ?? "";
  const { wanted, needsClient } = useNeeds(from);
  const input =
    useTryInputs((inputs): FactsInput | undefined => inputs[app]) ?? firstInput(samples, wanted);

  const { submit, pending, error } = useSubmit(async () => {
    const { value: given, error: notJson } = readJsonObject(input.text);
    if (!given) throw new Error(notJson);
    const { draft, flush, setSteps } = store.getState();
    if (!(await flush())) throw new Error(NOT_SAVED);
    const request = { facts: given, ts: input.ts, nid: from ?? undefined };
    const answer = await sendTry(app, rule.id, request, target);
    keepTried(app, { ...answer, given, from, draft, input });
    if (store.getState().draft === draft) setSteps(answer.run.steps ?? []);
    requestAnimationFrame(() => showResult(result.current));
  });

  if (!loaded) return <Skeleton className="m-4" />;
  return (
    <>
      <form
        aria-label="Try"
        onSubmit={submit}
        onKeyDownCapture={submitOnShortcut}
        className="border-b"
      >
        <div className="flex flex-col gap-3 px-4 pt-4">
          {from !== null && <StartingPoint id={from} />}
          <FactsForm
            app={app}
            wanted={wanted}
            value={input}
            onChange={(next) => useTryInputs.setState({ [app]: next })}
          />
          <TargetPicker
            {...{ app, needsClient }}
            value={target}
            onChange={(next) => useTryTargets.setState({ [app]: next })}
          />
        </div>
        <div className="sticky bottom-0 flex flex-col gap-2 bg-surface px-4 py-3">
          <div className="flex items-center gap-3">
            <Button type="submit" variant="primary" icon={<Play />} loading={pending}>
              {target ? "Run on client" : "Run"}
            </Button>
            <p className="text-xs text-muted">{hintOf(target, pending)}</p>
          </div>
          {error && <Callout tone="danger">{error}</Callout>}
        </div>
      </form>
      <div ref={result} className="scroll-mt-14">
        {tried && <TryResult tried={tried} input={input} />}
      </div>
    </>
  );
}
