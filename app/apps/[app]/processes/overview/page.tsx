import { OverviewPage } from "@/components/workflow/processes/overview-page";
import { guardPage, type AppPageProps } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "Overview" };

export default async function Page(props: AppPageProps): Promise<ReactNode> {
  const { app } = await guardPage("admin", props.params);
  return <OverviewPage app={app} />;
}
