"use client";
import { Callout } from "@/components/ui/callout";
import type { RuleName } from "@/lib/rules/core/rule-document";
import type { ReactNode } from "react";

interface LookupBacktestsProps {
  readers: readonly RuleName[];
  /** The back-test of one rule. */
  children: (rule: number) => ReactNode;
}

/** A constant or a list decides nothing itself, so its draft is tried in each rule that reads it. */
export function LookupBacktests({ readers, children }: LookupBacktestsProps): ReactNode {
  if (readers.length === 0)
    return <Callout>No published rule uses it, so there is nothing to back-test.</Callout>;
  return (
    <div className="flex flex-col gap-3">
      {readers.map(({ id, name }) => (
        <section key={id} aria-label={`Back-test of ${name}`} className="flex flex-col gap-1">
          <p dir="auto" className="font-medium">
            {name || `Rule ${id}`}
          </p>
          {children(id)}
        </section>
      ))}
    </div>
  );
}
