import { FailuresPage } from "@/components/workflow/processes/failures-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { Metadata } from "next";
import type { ReactNode } from "react";

export const metadata: Metadata = { title: "Failed actions" };

export default async function Page(props: {
  params: Promise<{ app: string }>;
}): Promise<ReactNode> {
  const { app } = await guardPage("viewer", props.params);
  return <FailuresPage app={app} />;
}
