import { ScenesPage } from "@/components/rules/scenes/scenes-page";
import { guardPage, type AppPageProps } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "Scenes" };

export default async function Page(props: AppPageProps): Promise<ReactNode> {
  await guardPage("viewer", props.params);
  return <ScenesPage />;
}
