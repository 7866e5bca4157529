import { SettingsPage } from "@/components/admin/app-settings/settings-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { Metadata } from "next";
import type { ReactNode } from "react";

export const metadata: Metadata = { title: "Settings" };

export default async function Page(props: {
  params: Promise<{ app: string }>;
}): Promise<ReactNode> {
  await guardPage("admin", props.params);
  return <SettingsPage />;
}
