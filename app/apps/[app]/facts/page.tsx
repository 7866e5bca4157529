import { FactsPage } from "@/components/rules/facts/facts-page";
import { guardPage, type AppPageProps } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "Facts" };

export default async function Page(props: AppPageProps): Promise<ReactNode> {
  await guardPage("viewer", props.params);
  return <FactsPage />;
}
