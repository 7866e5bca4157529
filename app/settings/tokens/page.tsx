import { TokensPage } from "@/components/admin/accounts/tokens-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "API tokens" };

export default async function Page(): Promise<ReactNode> {
  await guardPage("admin");
  return <TokensPage />;
}
