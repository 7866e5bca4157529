import { LookupsPage } from "@/components/rules/lookups/lookups-page";
import { guardPage, type AppPageProps } from "@/lib/access/accounts/guard-page";
import { isControlled } from "@/lib/rules/core/mode";
import type { ReactNode } from "react";

export const metadata = { title: "Look-ups" };

export default async function Page(props: AppPageProps): Promise<ReactNode> {
  await guardPage("viewer", props.params);
  return <LookupsPage controlled={isControlled()} />;
}
