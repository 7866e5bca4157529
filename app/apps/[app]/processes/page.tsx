import { ProcessesPage } from "@/components/workflow/processes/processes-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { Metadata } from "next";
import type { ReactNode } from "react";

export const metadata: Metadata = { title: "Processes" };

export default async function Page(props: {
  params: Promise<{ app: string }>;
}): Promise<ReactNode> {
  await guardPage("viewer", props.params);
  return <ProcessesPage />;
}
