import clsx from "clsx";
import { structuredPatch } from "diff";
import { useMemo, type ReactNode } from "react";

/** Beyond this many changed lines the search is slow, and a list of them no help. */
const MOST_EDITS = 2000;

/** The lines that differ between two texts, with a little of what surrounds them. */
export function CodeComparison({ before, after }: { before: string; after: string }): ReactNode {
  const patch = useMemo(() => {
    const options = { context: 2, maxEditLength: MOST_EDITS };
    return structuredPatch("", "", `${before}\n`, `${after}\n`, "", "", options);
  }, [before, after]);
  if (!patch) return <p className="text-muted">Most of the text was rewritten.</p>;
  return (
    <div className="divide-y rounded-lg border font-mono text-xs">
      {patch.hunks.map((hunk) => (
        <div key={hunk.newStart} className="pb-1">
          <p className="px-2 py-1 text-muted">Line {hunk.newStart}</p>
          {hunk.lines.map((line, index) => (
            <p
              key={index}
              className={clsx(
                "px-2 wrap-anywhere whitespace-pre-wrap",
                line[0] === "+" && "bg-success-soft",
                line[0] === "-" && "bg-danger-soft",
              )}
            >
              {line[0]} {line.slice(1)}
            </p>
          ))}
        </div>
      ))}
    </div>
  );
}
