import { ClientsPage } from "@/components/rules/clients/clients-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "Clients" };

interface Props {
  params: Promise<{ app: string }>;
}

export default async function Page({ params }: Props): Promise<ReactNode> {
  const { app } = await guardPage("viewer", params);
  return <ClientsPage app={app} />;
}
