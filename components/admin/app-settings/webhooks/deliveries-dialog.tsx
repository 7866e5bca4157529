"use client";
import { api } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { CodeBlock } from "@/components/ui/code-block";
import { Dialog } from "@/components/ui/dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { Loaded } from "@/components/ui/loaded";
import { Time } from "@/components/ui/time";
import { toastError } from "@/components/ui/toast";
import type { Delivery } from "@/lib/server/webhooks/deliveries";
import { counted } from "@engine/words";
import type { ReactNode } from "react";

export function StatusBadge({ status }: Pick<Delivery, "status">): ReactNode {
  if (status === "waiting") return <Badge tone="warning">Trying</Badge>;
  if (status === "failed") return <Badge tone="danger">Failed</Badge>;
  return <Badge tone="success">Delivered</Badge>;
}

const empty = (
  <EmptyState title="Nothing sent yet" description="Send a test to see whether it arrives." />
);

interface DeliveriesDialogProps {
  route: string;
  host: string;
  onClose: () => void;
}

export function DeliveriesDialog({ route, host, onClose }: DeliveriesDialogProps): ReactNode {
  const query = useApi<{ deliveries: Delivery[] }>(route, { refreshInterval: 1000 });
  const send = (to: string): void => void api.post(to).then(() => query.mutate(), toastError);
  return (
    <Dialog
      title={`Deliveries to ${host}`}
      description="Floe keeps trying each for about a day."
      size="lg"
      onClose={onClose}
      footer={<Button onClick={() => send(route)}>Send a test</Button>}
    >
      <Loaded query={query}>
        {({ deliveries }) =>
          deliveries.length === 0 ? (
            empty
          ) : (
            <ul aria-label="Deliveries" className="divide-y">
              {deliveries.map((it) => (
                <DeliveryRow key={it.id} delivery={it} onSend={() => send(`${route}/${it.id}`)} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </Dialog>
  );
}

function DeliveryRow({ delivery, onSend }: { delivery: Delivery; onSend: () => void }): ReactNode {
  const { type, body, status, attempts, outcome, createdAt, nextAt } = delivery;
  return (
    <li className="flex flex-col gap-1 py-2">
      <div className="flex flex-wrap items-center gap-2">
        <code className="font-mono text-xs font-semibold">{type}</code>
        <StatusBadge status={status} />
        <Time value={createdAt} className="flex-1 text-muted" />
        <Button size="sm" onClick={onSend}>
          Send again
        </Button>
      </div>
      {outcome && (
        <p className="text-muted">
          {outcome} {counted(attempts, "attempt")}
          {nextAt ? (
            <>
              , and the next at <Time value={nextAt} exact />
            </>
          ) : null}
          .
        </p>
      )}
      <details>
        <summary className="w-fit cursor-pointer text-xs text-muted">Message</summary>
        <CodeBlock code={JSON.stringify(JSON.parse(body), null, 2)} label="Message" wrap />
      </details>
    </li>
  );
}
