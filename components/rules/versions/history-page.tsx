"use client";

import { ButtonLink } from "@/components/ui/button";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import type { ReactNode } from "react";
import { RolloutIndicator } from "../clients/rollout-indicator";
import { useWording } from "../inspector/use-wording";
import { lookupsCrumb, useLookups } from "../lookups/use-lookups";
import { BackupList } from "./backup-list";
import { VersionList } from "./version-list";

/** The versions and backups of a whole app, or of one of its rules. */
export function HistoryPage({ app, rule }: { app: number; rule?: number }): ReactNode {
  const { ruleName } = useWording(app);
  const isLookup = useLookups(app)?.some(({ id }) => id === rule);
  const list = isLookup ? lookupsCrumb(app) : { label: "Rules", href: `/apps/${app}/rules` };
  const ofOneRule = rule !== undefined && {
    breadcrumbs: [
      list,
      { label: ruleName?.(rule) || `Rule ${rule}`, href: `${list.href}/${rule}` },
    ],
    actions: <ButtonLink href={`/apps/${app}/history`}>History of the whole app</ButtonLink>,
  };
  return (
    <Page title="History" status={<RolloutIndicator app={app} />} {...ofOneRule}>
      <Tabs
        label="History"
        panelClassName="pt-4"
        tabs={[
          { value: "versions", label: "Versions", content: <VersionList app={app} rule={rule} /> },
          { value: "backups", label: "Backups", content: <BackupList app={app} rule={rule} /> },
        ]}
      />
    </Page>
  );
}
