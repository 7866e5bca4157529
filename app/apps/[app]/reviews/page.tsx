import { ReviewsPage } from "@/components/rules/reviews/reviews-page";
import { guardPage, type AppPageProps } from "@/lib/access/accounts/guard-page";
import type { ReactNode } from "react";

export const metadata = { title: "Reviews" };

export default async function Page(props: AppPageProps): Promise<ReactNode> {
  const { app } = await guardPage("viewer", props.params);
  return <ReviewsPage key={app} app={app} />;
}
