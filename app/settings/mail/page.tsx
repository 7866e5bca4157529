import { MailPage } from "@/components/admin/accounts/mail-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "Mail" };

export default async function Page(): Promise<ReactNode> {
  await guardPage("admin");
  return <MailPage />;
}
