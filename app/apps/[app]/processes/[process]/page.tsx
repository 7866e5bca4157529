import { ProcessPage } from "@/components/workflow/processes/process-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "Process" };

export default async function Page(props: {
  params: Promise<{ app: string; process: string }>;
}): Promise<ReactNode> {
  const { app } = await guardPage("viewer", props.params);
  const { process } = await props.params;
  return <ProcessPage key={process} app={app} id={process} />;
}
