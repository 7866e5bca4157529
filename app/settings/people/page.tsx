import { PeoplePage } from "@/components/admin/accounts/people-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { Metadata } from "next";
import type { ReactNode } from "react";

export const metadata: Metadata = { title: "People" };

export default async function Page(): Promise<ReactNode> {
  await guardPage("admin");
  return <PeoplePage />;
}
