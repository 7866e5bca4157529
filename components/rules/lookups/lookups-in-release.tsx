"use client";
import { Callout } from "@/components/ui/callout";
import { keysUsedBy } from "@/lib/domain/rules/lookups/uses";
import type { PublishPreview } from "@/lib/rules/versions/publish";
import { listed, quoted } from "@engine/words";
import type { ReactNode } from "react";
import { LookupChange } from "./lookup-change";
import { useLookups } from "./use-lookups";

/** For a rule about to be published: the constants and lists that go live with it, and that do not. */
export function LookupsInRelease({
  app,
  preview,
}: {
  app: number;
  preview: PublishPreview;
}): ReactNode {
  const { brings } = preview;
  const used = keysUsedBy(preview.nodes);
  const left = (useLookups(app) ?? []).filter(
    ({ id, key, hasDraft }) => hasDraft && used.has(key) && !brings.some((it) => it.id === id),
  );
  const named = (names: string[]): string => listed(names.map(quoted), "and", 12);
  return (
    <>
      {left.length > 0 && (
        <Callout>
          The unpublished changes to {named(left.map(({ name }) => name))} stay a draft. This rule
          uses what is live.
        </Callout>
      )}
      {brings.length > 0 && (
        <Callout tone="accent" title="Published with it, in the same version">
          The rule needs {named(brings.map(({ after }) => after?.rule.name ?? ""))}.
        </Callout>
      )}
      {brings.map(({ id, before, after }) => (
        <LookupChange key={id} {...{ app, before, after }} />
      ))}
    </>
  );
}
