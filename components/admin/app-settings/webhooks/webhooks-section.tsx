"use client";
import { api } from "@/components/api/api";
import { refreshApi, useApi } from "@/components/api/use-api";
import { useApp } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Loaded } from "@/components/ui/loaded";
import type { Webhook } from "@/lib/server/webhooks/webhooks";
import { useState, type ReactNode } from "react";
import { SecretDialog } from "../../accounts/secret-dialog";
import { WebhookDialog, type WebhookForm } from "./webhook-dialog";
import { WebhookRow } from "./webhook-row";

const SECRET_WORDS = {
  title: "Signing secret",
  description: "Your receiver checks each message with it, using any Standard Webhooks library.",
};

export function WebhooksSection(): ReactNode {
  const route = `/api/apps/${useApp().id}/webhooks`;
  const query = useApi<{ webhooks: Webhook[] }>(route, { refreshInterval: 5000 });
  const [isAdding, setAdding] = useState(false);
  const [secret, setSecret] = useState<string>();

  async function add(form: WebhookForm): Promise<void> {
    const added = await api.post<{ secret: string }>(route, form);
    setSecret(added.secret);
    void refreshApi(route);
  }

  return (
    <Card
      title="Webhooks"
      description="Tell other systems when rules are published, rolled back or reviewed."
      actions={<Button onClick={() => setAdding(true)}>Add webhook</Button>}
    >
      <Loaded query={query}>
        {({ webhooks }) =>
          webhooks.length === 0 ? (
            <p className="text-muted">None yet. Add the address of a system that should be told.</p>
          ) : (
            <ul aria-label="Webhooks" className="-my-2 divide-y">
              {webhooks.map((webhook) => (
                <WebhookRow key={webhook.id} list={route} webhook={webhook} />
              ))}
            </ul>
          )
        }
      </Loaded>
      {isAdding && <WebhookDialog onSave={add} onClose={() => setAdding(false)} />}
      {secret && !isAdding && (
        <SecretDialog
          secret={{ ...SECRET_WORDS, text: secret }}
          onClose={() => setSecret(undefined)}
        />
      )}
    </Card>
  );
}
