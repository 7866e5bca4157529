import { FactsPage } from "@/components/rules/facts/facts-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "Facts" };

export default async function Page(props: {
  params: Promise<{ app: string }>;
}): Promise<ReactNode> {
  await guardPage("viewer", props.params);
  return <FactsPage />;
}
