import { AppsPage } from "@/components/admin/apps/apps-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import { settings } from "@/lib/platform/settings";
import type { ReactNode } from "react";

export const metadata = { title: "Apps" };

export default async function Page(): Promise<ReactNode> {
  await guardPage("viewer");
  return <AppsPage offerExample={settings().examples} />;
}
