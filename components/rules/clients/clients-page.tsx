"use client";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Dialog } from "@/components/ui/dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { Progress } from "@/components/ui/progress";
import type { ClientList } from "@/lib/rules/clients/dashboard";
import { Plug, Server } from "lucide-react";
import { useState, type ReactNode } from "react";
import { ClientDialog } from "./client-dialog";
import { ClientTable } from "./client-table";
import { rolloutInWords, rolloutObstacles, rolloutTone } from "./client-words";
import { ConnectHelp } from "./connect-help";
import { FaultyRules } from "./faulty-rules";
import { GoneClients } from "./gone-clients";
import { useClients } from "./use-clients";

function RolloutSummary({ rollout }: Pick<ClientList, "rollout">): ReactNode {
  const obstacles = rolloutObstacles(rollout);
  return (
    <div role="status" aria-label="Rollout">
      <Callout tone={rolloutTone(rollout)} title={rolloutInWords(rollout)}>
        {obstacles && (
          <div className="flex flex-col gap-2">
            <p>{obstacles}.</p>
            <Progress label="Up to date" value={rollout.current} max={rollout.online} />
          </div>
        )}
      </Callout>
    </div>
  );
}

function NoClients({ app }: { app: number }): ReactNode {
  return (
    <div className="mx-auto flex w-full max-w-lg flex-col">
      <EmptyState
        icon={<Server />}
        title="No client has connected"
        description="A client is an application that runs this app's rules. Each one appears here, with the version that it has."
      />
      <ConnectHelp app={app} />
    </div>
  );
}

/** The applications that run an app's rules, live. */
export function ClientsPage({ app }: { app: number }): ReactNode {
  const query = useClients(app);
  const [opened, setOpened] = useState<string>();
  const [isHelping, setHelping] = useState(false);
  const help = Boolean(query.data?.clients.length || query.data?.gone.length) && (
    <Button icon={<Plug />} onClick={() => setHelping(true)}>
      Connect a client
    </Button>
  );
  return (
    <Page title="Clients" actions={help}>
      <Loaded query={query}>
        {({ clients, gone, rollout, timeoutMs }) =>
          clients.length + gone.length === 0 ? (
            <NoClients app={app} />
          ) : (
            <div className="flex flex-col gap-4">
              {query.error && (
                <Callout tone="warning" title="This list is no longer live">
                  {query.error.message}
                </Callout>
              )}
              <FaultyRules app={app} />
              {/* Those rules have their own note above. */}
              <RolloutSummary rollout={{ ...rollout, faultyRules: 0 }} />
              {clients.length > 0 && (
                <>
                  <ClientTable clients={clients} onOpen={({ address }) => setOpened(address)} />
                  <p className="text-xs text-muted">
                    A client is offline after {timeoutMs / 1000} seconds without a heartbeat, and
                    leaves this list soon after. One that stops cleanly leaves at once.
                  </p>
                </>
              )}
              <GoneClients app={app} builds={gone} />
            </div>
          )
        }
      </Loaded>
      {opened && <ClientDialog app={app} address={opened} onClose={() => setOpened(undefined)} />}
      <Dialog open={isHelping} title="Connect a client" onClose={() => setHelping(false)}>
        <ConnectHelp app={app} />
      </Dialog>
    </Page>
  );
}
