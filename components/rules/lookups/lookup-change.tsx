"use client";
import { Callout } from "@/components/ui/callout";
import { differenceInWords } from "@/lib/domain/rules/diff/difference";
import { treeDifferences } from "@/lib/domain/rules/diff/tree-differences";
import { lookupIn } from "@/lib/domain/rules/lookups/outline";
import { isList } from "@engine/lookups/lookup";
import type { RuleTree } from "@engine/tree/model";
import { quoted } from "@engine/words";
import type { ReactNode } from "react";
import { ListComparison } from "./list-comparison";
import { useLookupUsers } from "./use-lookups";
import { UsedBy } from "./used-by";

interface LookupChangeProps {
  app: number;
  /** Null where it does not exist. */
  before: RuleTree | null;
  after: RuleTree | null;
}

/** The change to a constant or a list, and the rules that it reaches. */
export function LookupChange({ app, before, after }: LookupChangeProps): ReactNode {
  const { id, name } = (after ?? before)?.rule ?? {};
  const users = useLookupUsers(app)?.[id ?? 0]?.filter(({ inDraftOnly }) => !inDraftOnly) ?? [];
  return (
    <section aria-label={name} className="flex min-w-0 flex-col gap-3">
      {users.length > 0 && (
        <Callout tone="accent" title={`Rules that use ${quoted(name ?? "")}`}>
          <UsedBy app={app} users={users} />
        </Callout>
      )}
      {after ? (
        <Difference before={before} after={after} />
      ) : (
        <p>{quoted(name ?? "")} is removed.</p>
      )}
    </section>
  );
}

function Difference({ before, after }: { before: RuleTree | null; after: RuleTree }): ReactNode {
  const [old, now] = [lookupIn(before?.nodes[0]), lookupIn(after.nodes[0])];
  const [oldName, name] = [before && quoted(before.rule.name), quoted(after.rule.name)];
  if (now && isList(now)) {
    return (
      <>
        {oldName !== name && (
          <p>{oldName ? `${oldName} is now called ${name}.` : `${name} is a new list.`}</p>
        )}
        <ListComparison before={old && isList(old) ? old : undefined} after={now} />
      </>
    );
  }
  const lines = before
    ? treeDifferences(before, after).map(differenceInWords)
    : [`${name} is a new constant: ${now?.value}`];
  return lines.map((line) => (
    <p key={line} className="rounded-lg border px-3 py-2 font-medium wrap-anywhere">
      {line}
    </p>
  ));
}
