"use client";
import { api } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import { useApp } from "@/components/shell/session";
import { Card } from "@/components/ui/card";
import { Loaded } from "@/components/ui/loaded";
import { Switch } from "@/components/ui/switch";
import { toastError } from "@/components/ui/toast";
import type { ReactNode } from "react";

export function WorkflowApprovalSection(): ReactNode {
  const url = `/api/apps/${useApp().id}/workflow-approval`;
  const query = useApi<{ required: boolean }>(url);
  const change = (required: boolean): void =>
    void api.put(url, { required }).then(() => query.mutate(), toastError);
  return (
    <Card title="Workflows">
      <Loaded query={query}>
        {({ required }) => (
          <Switch
            label="A second person approves each workflow"
            hint="A version is deployed only by a publisher who had no part in it. Programs and commands can then deploy none."
            checked={required}
            onChange={change}
          />
        )}
      </Loaded>
    </Card>
  );
}
