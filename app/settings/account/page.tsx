import { AccountPage } from "@/components/admin/accounts/account-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "Your account" };

export default async function Page(): Promise<ReactNode> {
  await guardPage("viewer");
  return <AccountPage />;
}
