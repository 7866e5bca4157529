import { fieldNamed } from "@/lib/domain/workflows/definition";
import { titleAmong } from "@/lib/domain/workflows/edit/wording";
import type { FieldChange } from "@/lib/domain/workflows/field-values";
import type { HistoryEntry } from "@/lib/workflows/processes/history";
import type { ProcessView } from "@/lib/workflows/views/process-view";
import type { ReactNode } from "react";
import { FieldValue, Items } from "./field-value";

/** A list that changed reads "3 lines" before and after, so its lines are a click away. */
function Lines({
  process,
  change: { name, before, after },
}: {
  process: ProcessView;
  change: FieldChange;
}): ReactNode {
  const field = fieldNamed(process.definition, name);
  if (field?.type !== "list" || !Array.isArray(before)) return null;
  return (
    <details className="*:not-first:mt-1">
      <summary className="link w-fit text-xs">Before and after</summary>
      <Items field={field} items={before} />
      <Items field={field} items={Array.isArray(after) ? after : []} />
    </details>
  );
}

export function Changes({
  process,
  step,
}: {
  process: ProcessView;
  step: HistoryEntry;
}): ReactNode {
  return (
    <ul aria-label="Changes" className="flex flex-col gap-0.5 empty:hidden">
      {step.changes.map((change) => (
        <li key={change.name}>
          <bdi className="text-muted">{titleAmong(process.definition.fields, change.name)}</bdi>
          <span className="text-muted">: </span>
          {change.before !== null && (
            <>
              <del className="text-muted">
                <FieldValue process={process} name={change.name} value={change.before} />
              </del>{" "}
            </>
          )}
          <FieldValue process={process} name={change.name} value={change.after} />
          <Lines process={process} change={change} />
        </li>
      ))}
    </ul>
  );
}
