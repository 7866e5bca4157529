import { HistoryPage } from "@/components/rules/versions/history-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import { idText } from "@/lib/platform/http/input";
import type { ReactNode } from "react";

export const metadata = { title: "History" };

interface Props {
  params: Promise<{ app: string }>;
  searchParams: Promise<{ rule?: string }>;
}

export default async function Page({ params, searchParams }: Props): Promise<ReactNode> {
  const { app } = await guardPage("viewer", params);
  const rule = idText.safeParse((await searchParams).rule).data;
  return <HistoryPage key={rule} app={app} rule={rule} />;
}
