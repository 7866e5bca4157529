import { InboxPage } from "@/components/workflow/processes/inbox-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "Inbox" };

export default async function Page(): Promise<ReactNode> {
  await guardPage("viewer");
  return <InboxPage />;
}
