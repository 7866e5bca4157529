"use client";
import { api } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import { Button } from "@/components/ui/button";
import { confirm } from "@/components/ui/confirm";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { toastError } from "@/components/ui/toast";
import type { Token } from "@/lib/access/accounts/tokens";
import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { NewTokenDialog } from "./new-token-dialog";
import { SecretDialog, type Secret } from "./secret-dialog";
import { TokensTable } from "./tokens-table";

export function TokensPage(): ReactNode {
  const query = useApi<{ tokens: Token[] }>("/api/tokens");
  const [creating, setCreating] = useState(false);
  const [secret, setSecret] = useState<Secret>();

  function show(text: string): void {
    setSecret({
      title: "Your new token",
      description: "Send it in the header “Authorization: Bearer TOKEN”.",
      text,
    });
    void query.mutate();
  }

  async function revoke({ id, name }: Token): Promise<void> {
    const description = "Whatever uses it is refused from now on. This cannot be undone.";
    if (
      !(await confirm({
        title: `Revoke “${name}”?`,
        description,
        confirmLabel: "Revoke",
        danger: true,
      }))
    )
      return;
    await api.delete(`/api/tokens/${id}`);
    await query.mutate();
  }

  const newButton = (
    <Button variant="primary" icon={<Plus />} onClick={() => setCreating(true)}>
      New token
    </Button>
  );
  return (
    <Page
      title="API tokens"
      actions={newButton}
      description="A token lets a program use Floe without signing in."
    >
      <Loaded query={query}>
        {({ tokens }) => (
          <TokensTable tokens={tokens} onRevoke={(token) => revoke(token).catch(toastError)} />
        )}
      </Loaded>
      {creating && <NewTokenDialog onCreated={show} onClose={() => setCreating(false)} />}
      {secret && !creating && <SecretDialog secret={secret} onClose={() => setSecret(undefined)} />}
    </Page>
  );
}
