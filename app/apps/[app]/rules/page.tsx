import { RulesPage } from "@/components/rules/list/rules-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import { isControlled } from "@/lib/rules/core/mode";
import { publishTargets } from "@/lib/rules/transfer/targets";
import type { Metadata } from "next";
import type { ReactNode } from "react";

export const metadata: Metadata = { title: "Rules" };

export default async function Page(props: {
  params: Promise<{ app: string }>;
}): Promise<ReactNode> {
  const { caller } = await guardPage("viewer", props.params);
  return <RulesPage controlled={isControlled()} targets={publishTargets(caller)} />;
}
