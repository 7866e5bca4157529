import { ScenesPage } from "@/components/rules/scenes/scenes-page";
import { guardPage } from "@/lib/access/accounts/guard-page";
import type { Metadata } from "next";
import type { ReactNode } from "react";

export const metadata: Metadata = { title: "Scenes" };

export default async function Page(props: {
  params: Promise<{ app: string }>;
}): Promise<ReactNode> {
  await guardPage("viewer", props.params);
  return <ScenesPage />;
}
