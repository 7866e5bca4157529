import { ProcessesPage } from "@/components/workflow/processes/processes-page";
import { guardPage, type AppPageProps } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "Processes" };

export default async function Page(props: AppPageProps): Promise<ReactNode> {
  await guardPage("viewer", props.params);
  return <ProcessesPage />;
}
