"use client";
import type { ReactNode } from "react";
import { useRuleList } from "@/components/inspector/use-wording";
import { useApp } from "@/components/shell/session";
import { DataTable } from "@/components/ui/data-table";
import { Link } from "@/components/ui/link";
import { Page } from "@/components/ui/page";

export function RulesPage(): ReactNode {
  const app = useApp().id;
  return (
    <Page title="Rules">
      <DataTable
        label="Rules"
        rows={useRuleList(app) ?? []}
        rowKey={({ id }) => id}
        columns={[
          {
            header: "Name",
            cell: ({ id, name }) => <Link href={`/apps/${app}/rules/${id}`}>{name}</Link>,
          },
        ]}
      />
    </Page>
  );
}
