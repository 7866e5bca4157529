import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RulesPage } from "@/components/rules/rules-page";
import { guardPage } from "@/lib/accounts/guard-page";

export const metadata: Metadata = { title: "Rules" };

export default async function Page(props: {
  params: Promise<{ app: string }>;
}): Promise<ReactNode> {
  await guardPage("viewer", props.params);
  return <RulesPage />;
}
