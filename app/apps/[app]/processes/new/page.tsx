import { StartPage } from "@/components/workflow/processes/start-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";

export const metadata = { title: "Start a process" };

export default async function Page(props: {
  params: Promise<{ app: string }>;
  searchParams: Promise<{ workflow?: string | string[] }>;
}): Promise<ReactNode> {
  const { app } = await guardPage("viewer", props.params);
  const { workflow } = await props.searchParams;
  if (!workflow || typeof workflow !== "string") notFound();
  return <StartPage key={workflow} app={app} workflow={workflow} />;
}
