"use client";
import { api } from "@/components/api/api";
import { refreshApi, useApi } from "@/components/api/use-api";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { confirm } from "@/components/ui/confirm";
import { DataTable, type Column } from "@/components/ui/data-table";
import { EmptyState } from "@/components/ui/empty-state";
import { Loaded } from "@/components/ui/loaded";
import { Page } from "@/components/ui/page";
import { Time } from "@/components/ui/time";
import { toastError } from "@/components/ui/toast";
import type { Outbox } from "@/lib/access/mail/outbox";
import { Mail, MailCheck, RotateCw } from "lucide-react";
import type { ReactNode } from "react";

const ROUTE = "/api/mail";

const COLUMNS: Column<Outbox["mails"][number]>[] = [
  { header: "To", className: "wrap-anywhere", cell: ({ recipient }) => <bdi>{recipient}</bdi> },
  {
    header: "Subject",
    className: "min-w-40 wrap-anywhere",
    cell: ({ subject }) => <bdi>{subject}</bdi>,
  },
  {
    header: "Status",
    cell: ({ status }) =>
      status === "failed" ? <Badge tone="danger">Failed</Badge> : <Badge>Trying</Badge>,
  },
  { header: "Why", className: "min-w-40 wrap-anywhere", cell: ({ error }) => <bdi>{error}</bdi> },
  { header: "Attempts", align: "right", cell: ({ attempts }) => attempts },
  {
    header: "Written",
    className: "whitespace-nowrap text-muted",
    cell: ({ created_at }) => <Time value={created_at} />,
  },
];

async function retry(): Promise<void> {
  await api.post(ROUTE);
  await refreshApi(ROUTE);
}

async function discard(): Promise<void> {
  const question = {
    title: "Discard the failed mail?",
    description: "Nobody will get it. Tasks stay in people's inboxes.",
    confirmLabel: "Discard",
    danger: true,
  };
  if (await confirm(question)) await api.delete(ROUTE);
  await refreshApi(ROUTE);
}

export function MailPage(): ReactNode {
  const query = useApi<Outbox>(ROUTE, { refreshInterval: 5000 });
  const actions = (query.data?.failed ?? 0) > 0 && (
    <>
      <Button onClick={() => void discard().catch(toastError)}>Discard failed</Button>
      <Button variant="primary" icon={<RotateCw />} onClick={() => void retry().catch(toastError)}>
        Retry failed
      </Button>
    </>
  );
  const off = (
    <EmptyState
      icon={<Mail />}
      title="Floe sends no mail"
      description="People see what waits in their inbox. To tell them by mail too, whoever runs Floe sets FLOE_SMTP_URL."
    />
  );
  return (
    <Page
      title="Mail"
      actions={actions}
      description="Mail that has not reached the mail server. Floe keeps trying before it gives up on one."
    >
      <Loaded query={query}>
        {({ isOn, address, mails }) => (
          <>
            {isOn && address !== location.origin && (
              <Callout tone="warning">
                Links in mail begin with {address}. If people cannot reach that, whoever runs Floe
                sets FLOE_URL.
              </Callout>
            )}
            <DataTable
              label="Unsent mail"
              columns={COLUMNS}
              rows={mails}
              rowKey={({ id }) => id}
              empty={isOn ? <EmptyState icon={<MailCheck />} title="All mail has gone out" /> : off}
            />
          </>
        )}
      </Loaded>
    </Page>
  );
}
