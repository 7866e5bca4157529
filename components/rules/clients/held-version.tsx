"use client";
import { useApi } from "@/components/api/use-api";
import { Callout } from "@/components/ui/callout";
import { Combobox } from "@/components/ui/combobox";
import { EmptyState } from "@/components/ui/empty-state";
import { Loaded } from "@/components/ui/loaded";
import type { ClientDetails, VersionView } from "@/lib/rules/clients/dashboard";
import { useState, type ReactNode } from "react";
import { TreeView } from "../canvas/tree-view";

/** The rules of the version that a client holds, to look at. */
export function HeldVersion({ app, client }: { app: number; client: ClientDetails }): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const asked = `version=${client.loadedVersion}${chosen ? `&rule=${chosen}` : ""}`;
  const query = useApi<VersionView>(`/api/apps/${app}/clients/version?${asked}`, {
    keepPreviousData: true,
  });
  if (query.error?.status === 404) {
    return (
      <EmptyState
        title={`Version ${client.loadedVersion} cannot be shown`}
        description="Floe has no record of it: Ice's server made the versions after it, or the store was restored from a backup."
      />
    );
  }
  return (
    <Loaded query={query}>
      {({ rules, tree }) =>
        tree ? (
          <div className="flex flex-col gap-3">
            <Combobox
              aria-label="Rule"
              className="max-w-xs"
              options={rules.map(({ id, name }) => ({
                value: `${id}`,
                label: name || `Rule ${id}`,
              }))}
              value={String(tree.rule.id)}
              onChange={setChosen}
            />
            {client.heldRules.includes(tree.rule.id) && (
              <Callout tone="warning">
                This client cannot load the rule as it is shown here. It runs the last form that
                worked, or nothing if the rule is new.
              </Callout>
            )}
            <TreeView key={tree.rule.id} app={app} tree={tree} className="h-80 rounded-lg border" />
          </div>
        ) : (
          <EmptyState title="No rule runs in this version" />
        )
      }
    </Loaded>
  );
}
