"use client";
import { api } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import { useApp } from "@/components/shell/session";
import { Card } from "@/components/ui/card";
import { Loaded } from "@/components/ui/loaded";
import { Switch } from "@/components/ui/switch";
import { toast, toastError } from "@/components/ui/toast";
import type { ReactNode } from "react";

export function ApprovalSection(): ReactNode {
  const url = `/api/apps/${useApp().id}/approval`;
  const query = useApi<{ required: boolean }>(url);
  async function change(required: boolean): Promise<void> {
    await api.put(url, { required });
    await query.mutate();
    toast.success(required ? "Changes now need approval." : "Changes no longer need approval.");
  }
  return (
    <Card title="Review">
      <Loaded query={query}>
        {({ required }) => (
          <Switch
            label="Require approval"
            hint="A change to the rules goes live only after a publisher who had no part in it approves. An admin can still roll back at once."
            checked={required}
            onChange={(checked) => void change(checked).catch(toastError)}
          />
        )}
      </Loaded>
    </Card>
  );
}
