import { LookupsPage } from "@/components/rules/lookups/lookups-page";
import { guardPage, type AppPageProps } from "@/lib/access/accounts/guard-page";
import { isControlled } from "@/lib/rules/core/mode";
import { publishTargets } from "@/lib/rules/transfer/targets";
import type { ReactNode } from "react";

export const metadata = { title: "Look-ups" };

export default async function Page(props: AppPageProps): Promise<ReactNode> {
  const { caller } = await guardPage("viewer", props.params);
  return <LookupsPage controlled={isControlled()} targets={publishTargets(caller)} />;
}
