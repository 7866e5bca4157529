import { AuditPage } from "@/components/admin/audit/audit-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "Audit" };

export default async function Page(): Promise<ReactNode> {
  await guardPage("admin");
  return <AuditPage />;
}
