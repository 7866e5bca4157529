import { AppProvider } from "@/components/shell/session";
import { guardPage } from "@/lib/access/accounts/guard-page";
import { getApp } from "@/lib/access/apps/apps";
import type { ReactNode } from "react";

/** Next can render a page without its layout, so each page below also calls guardPage. */
export default async function Layout(props: {
  params: Promise<{ app: string }>;
  children: ReactNode;
}): Promise<ReactNode> {
  const { app } = await guardPage("viewer", props.params);
  const { id, name } = await getApp(app);
  return <AppProvider app={{ id, name }}>{props.children}</AppProvider>;
}
