"use client";

import { api } from "@/components/api/api";
import { useApp } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Card } from "@/components/ui/card";
import { toast } from "@/components/ui/toast";
import { useSubmit } from "@/components/ui/use-submit";
import type { CleanedUp } from "@/lib/rules/clean-up/clean-up";
import { counted } from "@engine/words";
import type { ReactNode } from "react";

export function CleanUpSection(): ReactNode {
  const app = useApp();
  const { submit, pending, error } = useSubmit(async () => {
    const { nodes } = await api.post<CleanedUp>(`/api/apps/${app.id}/clean-up`);
    toast.success(
      nodes > 0 ? `Cleared away ${counted(nodes, "node")}.` : "There is nothing to clear away.",
    );
  });
  const button = (
    <form onSubmit={submit}>
      <Button type="submit" loading={pending}>
        Clear away now
      </Button>
    </form>
  );
  return (
    <Card
      title="Unused nodes"
      description="Nodes that no rule or draft uses any more are cleared away every night. Earlier versions keep theirs."
      actions={button}
    >
      {error && <Callout tone="danger">{error}</Callout>}
    </Card>
  );
}
