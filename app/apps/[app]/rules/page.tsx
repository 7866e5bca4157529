import { RulesPage } from "@/components/rules/list/rules-page";
import { guardPage, type AppPageProps } from "@/lib/access/accounts/guard-page";
import { isControlled } from "@/lib/rules/core/mode";
import { publishTargets } from "@/lib/rules/transfer/targets";
import type { ReactNode } from "react";

export const metadata = { title: "Rules" };

export default async function Page(props: AppPageProps): Promise<ReactNode> {
  const { caller } = await guardPage("viewer", props.params);
  return <RulesPage controlled={isControlled()} targets={publishTargets(caller)} />;
}
