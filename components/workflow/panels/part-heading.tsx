import { IconButton } from "@/components/ui/icon-button";
import { shiftPart } from "@/lib/domain/workflows/edit/changes";
import { keyOf, partOf, valueAt } from "@/lib/domain/workflows/edit/paths";
import { removePart } from "@/lib/domain/workflows/edit/references";
import type { Path } from "@/lib/domain/workflows/problem";
import { ArrowDown, ArrowLeft, ArrowUp, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { useDefinition, useDesigner, useEdit, useProblems } from "../designer/designer-context";
import { ProblemNote } from "./problems-panel";

const ITEM_WORDS: Record<string, string> = { events: "Notice", validation: "Check" };

/** Which of a state's notices, or of a field's checks, a path leads into. */
function itemOf([, , list = "", index]: Path): ReactNode {
  const word = Object.hasOwn(ITEM_WORDS, list) && typeof index === "number" && ITEM_WORDS[list];
  return word && <span className="font-medium">{`${word} ${index + 1}`}</span>;
}

/** The problems of a part, but for errors about the members that show theirs beside their control. */
export function OwnProblems({ path, beside = [] }: { path: Path; beside?: string[] }): ReactNode {
  const problems = useProblems().filter(
    (problem) =>
      keyOf(partOf(problem.path)) === keyOf(path) &&
      (problem.severity === "warning" || !beside.includes(String(problem.path[path.length]))),
  );
  if (problems.length === 0) return null;
  return (
    <ul aria-label="Problems here" className="flex flex-col gap-2 rounded-lg bg-subtle p-2.5">
      {problems.map((problem, index) => (
        <ProblemNote key={index} problem={problem}>
          {itemOf(problem.path)}
        </ProblemNote>
      ))}
    </ul>
  );
}

interface PartHeadingProps {
  path: Path;
  kind: "state" | "action" | "timer" | "field" | "column";
  /** The way up: what the part belongs to. */
  parent: string;
  onUp?: () => void;
}

function startAtTop(heading: HTMLElement | null): void {
  heading?.parentElement?.scrollTo(0, 0);
}

export function PartHeading({ path, kind, parent, onUp }: PartHeadingProps): ReactNode {
  const edit = useEdit();
  const select = useDesigner((state) => state.select);
  const readOnly = useDesigner((state) => state.readOnly);
  const count = (valueAt(useDefinition(), path.slice(0, -1)) as unknown[]).length;
  const index = Number(path.at(-1));
  const goUp = onUp ?? ((): void => select(path.slice(0, -2)));
  function remove(): void {
    edit((design) => removePart(design, path));
    goUp();
  }
  const shift = (by: 1 | -1) => (): void => edit((design) => shiftPart(design, path, by));
  return (
    <div ref={startAtTop} className="flex h-10 items-center gap-0.5 border-b pr-2 pl-4">
      <button
        type="button"
        onClick={goUp}
        className="flex min-w-0 items-center gap-1.5 text-muted hover:text-ink"
      >
        <ArrowLeft className="size-3.5" />
        <bdi className="truncate">{parent}</bdi>
      </button>
      <h2 className="mr-auto shrink-0 pl-1 font-semibold">
        <span aria-hidden className="pr-1.5 font-normal text-muted">
          /
        </span>
        <span className="capitalize">{kind}</span>
      </h2>
      {!readOnly && kind !== "state" && kind !== "timer" && (
        <>
          <IconButton
            label="Move up"
            icon={<ArrowUp />}
            disabled={index === 0}
            onClick={shift(-1)}
          />
          <IconButton
            label="Move down"
            icon={<ArrowDown />}
            disabled={index === count - 1}
            onClick={shift(1)}
          />
        </>
      )}
      {!readOnly && <IconButton label={`Delete ${kind}`} icon={<Trash2 />} onClick={remove} />}
    </div>
  );
}
