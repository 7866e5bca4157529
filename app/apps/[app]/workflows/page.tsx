import { WorkflowsPage } from "@/components/workflow/workflows-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { Metadata } from "next";
import type { ReactNode } from "react";

export const metadata: Metadata = { title: "Workflows" };

export default async function Page(props: {
  params: Promise<{ app: string }>;
}): Promise<ReactNode> {
  const { app } = await guardPage("viewer", props.params);
  return <WorkflowsPage app={app} />;
}
