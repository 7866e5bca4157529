import { SettingsPage } from "@/components/admin/app-settings/settings-page";
import { guardPage, type AppPageProps } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "Settings" };

export default async function Page(props: AppPageProps): Promise<ReactNode> {
  await guardPage("admin", props.params);
  return <SettingsPage />;
}
