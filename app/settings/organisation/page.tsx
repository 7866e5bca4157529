import { OrganisationPage } from "@/components/admin/accounts/organisation-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import { accountSettings } from "@/lib/access/accounts/settings";
import type { ReactNode } from "react";

export const metadata = { title: "Organisation" };

export default async function Page(): Promise<ReactNode> {
  await guardPage("admin");
  return <OrganisationPage signUp={accountSettings().signUp} />;
}
