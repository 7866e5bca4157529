import { Callout } from "@/components/ui/callout";
import type { MockAnswer } from "@/lib/rules/clients/mock-rule";
import { listed } from "@engine/words";
import type { ReactNode } from "react";

/** Which client ran a try, and how that run differs from the draft. */
export function ClientNote({ client }: Pick<MockAnswer, "client">): ReactNode {
  const { address, version, ignoredDraft, dropped } = client;
  return (
    <>
      <p className="text-xs text-muted">
        Ran on <bdi className="font-medium text-ink">{address}</bdi>, which has version {version}.
      </p>
      {ignoredDraft && (
        <Callout tone="warning" title="This was not your draft">
          Ice&apos;s clients cannot run drafts, so it ran the rule as it is in version {version}.
        </Callout>
      )}
      {dropped.length > 0 && (
        <Callout tone="warning" title="Nodes were left out">
          This client does not list <bdi className="wrap-anywhere">{listed(dropped)}</bdi>, and runs
          the rule without the steps that it does not know.
        </Callout>
      )}
    </>
  );
}
