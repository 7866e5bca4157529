import { DecisionsPage } from "@/components/rules/decisions/decisions-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import { idText } from "@/lib/platform/http/input";
import type { ReactNode } from "react";

export const metadata = { title: "Decisions" };

interface Props {
  params: Promise<{ app: string }>;
  searchParams: Promise<{ rule?: string; decision?: string }>;
}

export default async function Page({ params, searchParams }: Props): Promise<ReactNode> {
  const { app } = await guardPage("viewer", params);
  const { rule, decision } = await searchParams;
  const [ruleId, opened] = [rule, decision].map((text) => idText.safeParse(text).data);
  return <DecisionsPage key={ruleId} app={app} rule={ruleId} opened={opened} />;
}
