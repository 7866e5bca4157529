"use client";
import { Callout } from "@/components/ui/callout";
import { Link } from "@/components/ui/link";
import type { ClientDetails } from "@/lib/rules/clients/dashboard";
import { counted } from "@engine/words";
import type { ReactNode } from "react";
import { useWording } from "../inspector/use-wording";

function titleOf({ refusedVersion, loadedVersion, heldRules, errorCount }: ClientDetails): string {
  if (refusedVersion !== undefined) {
    return `It refused version ${refusedVersion}, and still runs version ${loadedVersion}`;
  }
  if (heldRules.length === 0) return `It reports ${counted(errorCount, "load error")}`;
  return `It keeps ${counted(heldRules.length, "rule")} in the last form that worked`;
}

/** What a client could not load, each with a link to its rule. */
export function LoadErrors({ app, client }: { app: number; client: ClientDetails }): ReactNode {
  const { ruleName } = useWording(app);
  const { errors, errorCount } = client;
  if (errorCount === 0) return null;
  return (
    <Callout tone="danger" title={titleOf(client)}>
      <ul aria-label="Load errors" className="max-h-32 space-y-1 overflow-y-auto wrap-anywhere">
        {errors.map(({ rule, node, message }, at) => (
          <li key={at}>
            {rule !== undefined && (
              <>
                <Link className="underline" href={`/apps/${app}/rules/${rule}`}>
                  <bdi>{ruleName?.(rule) || `Rule ${rule}`}</bdi>
                </Link>
                {node === undefined ? ": " : `, node ${node}: `}
              </>
            )}
            {message}
          </li>
        ))}
        {errorCount > errors.length && <li>And {errorCount - errors.length} more.</li>}
      </ul>
    </Callout>
  );
}
