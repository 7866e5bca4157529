import { PeoplePage } from "@/components/admin/accounts/people-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "People" };

export default async function Page(): Promise<ReactNode> {
  await guardPage("admin");
  return <PeoplePage />;
}
