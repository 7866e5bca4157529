import { WorkflowDesigner } from "@/components/workflow/designer/workflow-designer";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "Workflow" };

export default async function Page(props: {
  params: Promise<{ app: string; workflow: string }>;
}): Promise<ReactNode> {
  const { app } = await guardPage("viewer", props.params);
  // Unlike a route, a page gets its parameters as they stand in the address.
  const name = decodeURIComponent((await props.params).workflow);
  return <WorkflowDesigner key={`${app}/${name}`} app={app} name={name} />;
}
