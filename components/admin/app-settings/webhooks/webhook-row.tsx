"use client";
import { api } from "@/components/api/api";
import { refreshApi } from "@/components/api/use-api";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { confirm } from "@/components/ui/confirm";
import { Menu } from "@/components/ui/menu";
import { toastError } from "@/components/ui/toast";
import type { Webhook } from "@/lib/server/webhooks/webhooks";
import { counted } from "@engine/words";
import { useState, type ReactNode } from "react";
import { DeliveriesDialog, StatusBadge } from "./deliveries-dialog";
import { WebhookDialog } from "./webhook-dialog";

export function WebhookRow({ list, webhook }: { list: string; webhook: Webhook }): ReactNode {
  const { id, url, events, isPaused, status } = webhook;
  const [route, { host, pathname }] = [`${list}/${id}`, new URL(url)];
  const [shown, show] = useState<"form" | "deliveries">();
  const close = (): void => show(undefined);

  async function change(changed: Partial<Webhook>): Promise<void> {
    await api.patch(route, changed);
    await refreshApi(list);
  }

  async function remove(): Promise<void> {
    const question = {
      title: `Remove the webhook to ${host}?`,
      description: "Its secret and its deliveries go too, also those that still wait.",
      confirmLabel: "Remove",
      danger: true,
    };
    if (await confirm(question)) await api.delete(route);
    await refreshApi(list);
  }

  const items = [
    { label: "Edit", onSelect: () => show("form") },
    {
      label: isPaused ? "Resume" : "Pause",
      onSelect: () => void change({ isPaused: !isPaused }).catch(toastError),
    },
    { label: "Remove", danger: true, onSelect: () => void remove().catch(toastError) },
  ];
  return (
    <li className="flex items-center gap-2 py-2">
      <div className="min-w-0 flex-1">
        <p className="truncate font-medium">{host + pathname.replace(/\/$/, "")}</p>
        <p className="text-xs text-muted">{counted(events.length, "event")}</p>
      </div>
      {isPaused ? <Badge>Paused</Badge> : status && <StatusBadge status={status} />}
      <Button size="sm" onClick={() => show("deliveries")}>
        Deliveries
      </Button>
      <Menu label={`Actions for ${host}`} items={items} />
      {shown === "form" && <WebhookDialog webhook={webhook} onSave={change} onClose={close} />}
      {shown === "deliveries" && (
        <DeliveriesDialog route={`${route}/deliveries`} host={host} onClose={close} />
      )}
    </li>
  );
}
