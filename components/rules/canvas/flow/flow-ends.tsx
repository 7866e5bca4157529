import { factInWords } from "@/lib/domain/rules/describe/values";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import type { Draft } from "@/lib/domain/rules/edit/draft";
import { inputsOf, leavesAmong } from "@/lib/domain/rules/facts/rule-facts";
import { factsOf } from "@engine/tree/check";
import { listed } from "@engine/words";
import clsx from "clsx";
import { Flag, Play } from "lucide-react";
import { memo, useEffect, useState, type ReactNode } from "react";
import { useCardActions } from "../canvas-context";

interface FlowEndProps {
  end: "start" | "end";
  draft: Draft;
  wording: Wording;
  isLit: boolean;
}

const MOST_NAMED = 12;
const PAUSE_MS = 200;

/** A loop's item counts as the list that it comes from. */
function factsAt(end: FlowEndProps["end"], { nodes }: Draft, { facts }: Wording): string {
  const loops = [...nodes.values()].flatMap((node) => (node.type === "group" && node.each) || []);
  const lists = new Map(loops.map(({ item, list }) => [item, list]));
  const paths =
    end === "start"
      ? [...inputsOf(nodes.values()).map(({ path }) => path), ...lists.values()]
      : leavesAmong(nodes.values()).flatMap((node) => factsOf(node).writes);
  const names = new Set(
    [...new Set(paths)]
      .map((path) => lists.get(path.split(".")[0] ?? "") ?? path)
      .filter((path) => path !== "" && !path.startsWith("$"))
      .map((path) => factInWords(path, facts)),
  );
  if (names.size === 0) return end === "start" ? "Needs no facts yet" : "Sets no facts";
  return `${end === "start" ? "Needs" : "Gives"} ${listed([...names], "and", MOST_NAMED)}`;
}

function startOf({ rule }: Draft): string {
  return rule.scenes.length > 0 ? `Start: ${listed(rule.scenes, "or", 3)}` : "Start";
}

/** What comes into the rule, or what comes out of it. Choosing it shows the rule's settings. */
export const FlowEnd = memo(function FlowEnd(props: FlowEndProps): ReactNode {
  const { end, draft, wording, isLit } = props;
  const { select } = useCardActions();
  // This reads every node, so it waits for a pause in the editing.
  const [facts, setFacts] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setFacts(factsAt(end, draft, wording)), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [end, draft, wording]);
  const Icon = end === "start" ? Play : Flag;
  return (
    <div
      role="note"
      aria-label={end === "start" ? "What comes in" : "What comes out"}
      onClick={() => select(null)}
      className={clsx(
        "pointer-events-auto flex h-full items-center gap-2.5 rounded-full border bg-raised pr-5 pl-3.5 shadow-card",
        isLit ? "border-success" : "border-line-strong",
      )}
    >
      <span className="grid size-8 shrink-0 place-items-center rounded-full bg-ink text-surface">
        <Icon className="size-3.5 fill-current" />
      </span>
      <span className="min-w-0">
        <bdi className="block truncate leading-4.5 font-semibold">
          {end === "start" ? startOf(draft) : "Result"}
        </bdi>
        <bdi title={facts} className="line-clamp-2 text-xs wrap-anywhere text-muted">
          {facts}
        </bdi>
      </span>
    </div>
  );
});
