import { FailuresPage } from "@/components/workflow/processes/failures-page";
import { guardPage, type AppPageProps } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "Failed actions" };

export default async function Page(props: AppPageProps): Promise<ReactNode> {
  const { app } = await guardPage("viewer", props.params);
  return <FailuresPage app={app} />;
}
