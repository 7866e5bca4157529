import { WorkflowsPage } from "@/components/workflow/workflows-page";
import { guardPage, type AppPageProps } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "Workflows" };

export default async function Page(props: AppPageProps): Promise<ReactNode> {
  const { app } = await guardPage("viewer", props.params);
  return <WorkflowsPage app={app} />;
}
