import type { ReactNode } from "react";
import { FactsPage } from "@/components/rules/facts/facts-page";
import { guardPage } from "@/lib/access/accounts/guard-page";

export const metadata = { title: "Facts" };

export default async function Page(props: {
  params: Promise<{ app: string }>;
}): Promise<ReactNode> {
  await guardPage("viewer", props.params);
  return <FactsPage />;
}
