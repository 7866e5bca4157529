import { ReferencePage } from "@/components/admin/reference/reference-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "API reference" };

export default async function Page(): Promise<ReactNode> {
  await guardPage("viewer");
  return <ReferencePage />;
}
